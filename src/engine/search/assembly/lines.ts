// Hashes of lines in, an edit script out.
import {get, releaseAll, set, take} from './arena'
import {classCount, classOf, closeClasses, openClasses} from './classes'
import {added, countUnmarked, height, pose, removed, width} from './problem'
import {endOfGroup} from './slide'
import {markChanges} from './solve'

let inbox: usize = 0

/** The classes of both sides' lines, one side after the other. */
let lines: usize = 0
let lineCount = 0

export function openLines(count: i32, batchLines: i32): usize {
  releaseAll()
  inbox = take(batchLines, 8)
  // A path from the far corner may run off the start by a line for each edit. This keeps what it reads in memory.
  take(count, 4)
  lines = take(count, 4)
  lineCount = 0
  openClasses(count)
  return inbox
}

export function addLines(count: i32): void {
  const to = lines + 4 * lineCount
  const from = inbox
  for (let line = 0; line < count; line++) {
    const low = get(from, 2 * line)
    const high = get(from, 2 * line + 1)
    set(to, line, inline.always(classOf(low, high)))
  }
  lineCount += count
}

export function findScript(beforeCount: i32, minimal: bool): usize {
  closeClasses()
  pose(lines, beforeCount, lines + 4 * beforeCount, lineCount - beforeCount, classCount)
  markChanges(minimal)
  return scriptOfMarks()
}

function scriptOfMarks(): usize {
  // Any two steps have a common line between them.
  const script = take(min(width, height) + 2, 12)
  let length = 0
  let x = 0
  let y = 0
  while (x < width || y < height) {
    const common = countUnmarked(removed + x, added + y, min(width - x, height - y))
    const nextX = endOfGroup(removed, x + common, width)
    const nextY = endOfGroup(added, y + common, height)
    set(script, length + 1, common)
    set(script, length + 2, nextX - x - common)
    set(script, length + 3, nextY - y - common)
    length += 3
    x = nextX
    y = nextY
  }
  set(script, 0, length)
  return script
}
