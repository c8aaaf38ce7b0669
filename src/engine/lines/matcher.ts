import {type Both} from '../model/both.js'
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
  const pass = (lines: number, bytes: number): void => {
    before.line += lines
    before.offset += bytes
    after.line += lines
    after.offset += bytes
    limit -= lines
  }

  /** Equal bytes past the cursors that do not yet make a line. */
  let partial = 0
  while (limit > 0) {
    const offsetA = before.offset + partial
    const offsetB = after.offset + partial
    if (offsetA >= before.endOffset || offsetB >= after.endOffset) {
      if (partial > 0 && offsetA === before.endOffset && offsetB === after.endOffset) pass(1, partial)
      return
    }

    const a = before.text.seek(offsetA)
    const b = after.text.seek(offsetB)
    const length = Math.min(before.text.ahead(offsetA, before.endOffset), after.text.ahead(offsetB, after.endOffset))
    const same = kernel.commonPrefix(a, b, length)
    const lines = kernel.countLines(a, a + same, Math.min(limit, same))
    const whole = lines > 0 ? partial + kernel.stoppedAt() - a : 0
    pass(lines, whole)
    partial += same - whole
    if (same < length) return
  }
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

  private skipEquivalent({before, after}: Both<Cursor>, limit: number): void {
    const {kernel} = this
    const {before: a, after: b} = this.keys
    a.open(before)
    b.open(after)

    let lines = 0
    while (lines < limit && (a.at < a.end || a.more()) && (b.at < b.end || b.more())) {
      if (a.suppliedLineFeed !== b.suppliedLineFeed && a.mindsFinalNewline) break
      const length = Math.min(a.end - a.at, b.end - b.at)
      const same = kernel.commonPrefix(a.at, b.at, length)
      lines += kernel.countLines(a.at, a.at + same, Math.min(limit - lines, same))
      if (same < length) break
      a.at += same
      b.at += same
    }
    // The first line may have a byte order mark.
    if (lines > 0 && (a.doubtful || b.doubtful || before.offset === 0))
      this.doubt({before: before.clone(), after: after.clone()}, lines)
    before.forward(lines)
    after.forward(lines)
  }

  /** Goes through `count` pairs of equal lines, and looks at each that is not the same bytes. */
  private doubt(cursors: Both<Cursor>, count: number): void {
    const {before, after} = cursors
    const texts = {before: before.text, after: after.text}
    const byPattern = this.equivalence.some(({usesPatterns}) => usesPatterns)
    const end = before.line + (this.keys.before.doubtful || this.keys.after.doubtful ? count : 1)
    while (before.line < end && this.notifier.wants('equated blindly')) {
      doubtPair(texts, {before: before.take(1), after: after.take(1)}, byPattern, this.notifier)
      skipIdentical(cursors, end - before.line)
    }
  }
}
