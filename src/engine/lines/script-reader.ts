import {type Workspace} from '../kernel/workspace.js'
import {type Both} from '../model/both.js'
import {type Change, lineCount, type LineRange} from '../model/range.js'
import {Trouble} from '../model/trouble.js'
import {type Script, STEP_LENGTH} from '../search/search.js'
import {type Cursor} from '../text/cursor.js'
import {type Matcher} from './matcher.js'

const BATCH_STEPS = 256

/** For each step that the kernel follows: where its removed lines start and end, and then its added ones. */
const OFFSETS_PER_STEP = 4

/**
 * Turns a script into changes with their offsets. The search saw only hashes, so this compares the bytes of all lines
 * that it matched. A pair that proves unequal is a change like any other.
 */
export class ScriptReader {
  private readonly steps: Int32Array
  private readonly offsets: Int32Array

  constructor(
    private readonly workspace: Workspace,
    private readonly matcher: Matcher,
  ) {
    this.steps = workspace.reserveInts(BATCH_STEPS * STEP_LENGTH)
    this.offsets = workspace.reserveInts(BATCH_STEPS * OFFSETS_PER_STEP)
  }

  /** The changes, several at a time. */
  *read(script: Script, cursors: Both<Cursor>): Generator<Change[]> {
    for (let at = 0; at < script.length;) {
      const changes: Change[] = []
      const followed = this.followInWindows(script.subarray(at, at + this.steps.length), cursors, changes)
      if (followed === 0) this.followOne(script[at], script[at + 1], script[at + 2], cursors, changes)
      at += STEP_LENGTH * Math.max(followed, 1)
      yield changes
    }
  }

  /** Follows steps as far as both windows reach and the common lines are the same bytes. Returns their number. */
  private followInWindows(part: Script, {before, after}: Both<Cursor>, changes: Change[]): number {
    if (before.atEnd || after.atEnd) return 0
    const {steps, offsets} = this
    const a = before.text.seek(before.offset)
    const b = after.text.seek(after.offset)
    const aEnd = a + before.text.ahead(before.offset, before.endOffset)
    const bEnd = b + after.text.ahead(after.offset, after.endOffset)
    steps.set(part)
    const {kernel} = this.workspace
    const count = kernel.followScript(a, aEnd, b, bEnd, steps.byteOffset, part.length / STEP_LENGTH, offsets.byteOffset)

    const beforeOrigin = before.offset - a
    const afterOrigin = after.offset - b
    for (let index = 0; index < count; index++) {
      const common = steps[STEP_LENGTH * index]
      const removed = steps[STEP_LENGTH * index + 1]
      const added = steps[STEP_LENGTH * index + 2]
      const at = OFFSETS_PER_STEP * index
      const change = {
        before: pass(before, common, removed, beforeOrigin + offsets[at], beforeOrigin + offsets[at + 1]),
        after: pass(after, common, added, afterOrigin + offsets[at + 2], afterOrigin + offsets[at + 3]),
      }
      if (removed + added > 0) changes.push(change)
    }
    return count
  }

  private followOne(common: number, removed: number, added: number, cursors: Both<Cursor>, changes: Change[]): void {
    const {before, after} = cursors
    let left = common - this.matcher.skipEqual(cursors, common)
    while (left > 0) {
      // These two lines have the same hash, and yet differ.
      changes.push({before: takeExactly(before, 1), after: takeExactly(after, 1)})
      left--
      left -= this.matcher.skipEqual(cursors, left)
    }
    if (removed + added > 0) changes.push({before: takeExactly(before, removed), after: takeExactly(after, added)})
  }
}

/** Moves a cursor past common lines and then changed ones, whose offsets are known. Returns the changed ones. */
function pass(cursor: Cursor, common: number, changed: number, startOffset: number, endOffset: number): LineRange {
  const start = cursor.line + common
  cursor.line = start + changed
  cursor.offset = endOffset
  return {start, end: cursor.line, startOffset, endOffset}
}

function takeExactly(cursor: Cursor, count: number): LineRange {
  const range = cursor.take(count)
  if (lineCount(range) < count) throw new Trouble({kind: 'rewritten'}, cursor.text.path)
  return range
}
