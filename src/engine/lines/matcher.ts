import {type Both, type Side} from '../model/both.js'
import {type Kernel} from '../kernel/kernel.js'
import {type Cursor} from '../text/cursor.js'
import {type Text} from '../text/text.js'
import {type Workspace} from '../kernel/workspace.js'
import {type Notifier} from '../model/notice.js'
import {doubtPair} from './doubts.js'
import {type Equivalence} from './equivalence.js'
import {KeyReader} from './key-reader.js'
import {LineHasher} from './line-hasher.js'

/** Whether two texts are the same bytes. */
export function areIdentical({before, after}: Both<Text>): boolean {
  const {size, kernel} = before
  if (size !== after.size) return false
  for (let offset = 0; offset < size;) {
    const a = before.seek(offset)
    const b = after.seek(offset)
    const length = Math.min(before.ahead(offset, size), after.ahead(offset, size))
    if (kernel.commonPrefix(a, b, length) < length) return false
    offset += length
  }
  return true
}

/** Moves both cursors past up to `limit` lines that are the same bytes, comparing a window at a time. */
export function skipIdentical({before, after}: Both<Cursor>, limit: number): void {
  const {kernel} = before.text
  const endLine = before.line + limit
  /** Equal bytes past the cursors that do not yet make a line. */
  let partial = 0
  while (before.line < endLine) {
    const offsetA = before.offset + partial
    const offsetB = after.offset + partial
    if (offsetA >= before.endOffset || offsetB >= after.endOffset) {
      const isLastLine = partial > 0 && offsetA === before.endOffset && offsetB === after.endOffset
      if (isLastLine) advance(before, after, 1, partial)
      return
    }

    const a = before.text.seek(offsetA)
    const b = after.text.seek(offsetB)
    const length = Math.min(before.text.ahead(offsetA, before.endOffset), after.text.ahead(offsetB, after.endOffset))
    const lines = kernel.countCommonLines(a, b, length, Math.min(endLine - before.line, length))
    const commonEnd = kernel.stoppedAt()
    if (lines > 0) {
      const linesEnd = kernel.afterLinesBack(a, commonEnd, 1)
      advance(before, after, lines, partial + linesEnd - a)
      partial = commonEnd - linesEnd
    } else {
      partial += commonEnd - a
    }
    if (commonEnd < a + length) return
  }
}

function advance(before: Cursor, after: Cursor, lines: number, bytes: number): void {
  before.line += lines
  before.offset += bytes
  after.line += lines
  after.offset += bytes
}

/**
 * Applies an equivalence to the lines of two texts. Hashes only propose that lines are equal; `skipEqual`, which
 * compares bytes, is the one judge. The hashers share its buffers, so finish with one before starting the other.
 */
export class Matcher {
  readonly hashers: Both<LineHasher>
  private readonly keys: Both<KeyReader>
  private readonly kernel: Kernel

  constructor(
    workspace: Workspace,
    private readonly equivalence: Equivalence,
    private readonly notifier: Notifier,
  ) {
    const before = new KeyReader(workspace, equivalence)
    const after = new KeyReader(workspace, equivalence)
    this.keys = {before, after}
    this.hashers = {before: new LineHasher(workspace, before), after: new LineHasher(workspace, after)}
    this.kernel = workspace.kernel
  }

  /** Moves both cursors past up to `limit` equal lines, and returns their number. */
  skipEqual(cursors: Both<Cursor>, limit = cursors.before.bytesLeft): number {
    const {before, after} = cursors
    const start = before.line
    skipIdentical(cursors, limit)
    const left = limit - (before.line - start)
    if (this.equivalence.length > 0 && left > 0 && !before.atEnd && !after.atEnd) this.skipEquivalent(cursors, left)
    return before.line - start
  }

  /** Where the kernel's memory has the keys of some dozens of lines from a cursor on. The last may be cut short. */
  firstKeys(side: Side, cursor: Cursor): {readonly at: number; readonly end: number} {
    const {text, offset, endOffset} = cursor
    const at = text.seekLines(offset)
    if (this.equivalence.length === 0) return {at, end: at + text.ahead(offset, endOffset)}

    const keys = this.keys[side]
    keys.open(cursor, this.hashers[side].bytesOfFirstRuns(cursor))
    keys.more()
    // A line feed that was supplied must not pass for a real one.
    return keys.suppliedLineFeed ? {at, end: at} : keys
  }

  private skipEquivalent({before, after}: Both<Cursor>, limit: number): void {
    const {keys} = this
    keys.before.open(before)
    keys.after.open(after)
    const lines = this.countEqualKeys(limit)
    if (lines === 0) return

    if (keys.before.doubtful || keys.after.doubtful) this.doubt(before, after, lines)
    // The first line may have a byte order mark.
    else if (before.offset === 0) this.doubt(before, after, 1)
    before.forward(lines)
    after.forward(lines)
  }

  /** Reads on in both sides' keys for as long as they are the same, and returns the number of lines that were. */
  private countEqualKeys(limit: number): number {
    const {kernel} = this
    const {before: a, after: b} = this.keys
    let lines = 0
    while (lines < limit && a.hasUnread() && b.hasUnread()) {
      if (a.suppliedLineFeed !== b.suppliedLineFeed && a.mindsFinalNewline) break
      const length = Math.min(a.end - a.at, b.end - b.at)
      lines += kernel.countCommonLines(a.at, b.at, length, Math.min(limit - lines, length))
      if (kernel.stoppedAt() < a.at + length) break
      a.at += length
      b.at += length
    }
    return lines
  }

  /** Goes through `count` pairs of equal lines from two places on, and looks at each that is not the same bytes. */
  private doubt(beforeStart: Cursor, afterStart: Cursor, count: number): void {
    const cursors = {before: beforeStart.clone(), after: afterStart.clone()}
    const {before, after} = cursors
    const texts = {before: before.text, after: after.text}
    const byPattern = this.equivalence.some(({usesPatterns}) => usesPatterns)
    const end = before.line + count
    while (before.line < end && this.notifier.wants('equated blindly')) {
      doubtPair(texts, {before: before.take(1), after: after.take(1)}, byPattern, this.notifier)
      skipIdentical(cursors, end - before.line)
    }
  }
}
