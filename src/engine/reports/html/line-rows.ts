// Changed lines, side by side.
import {type Workspace} from '../../kernel/workspace.js'
import {type LineDifferences} from '../../lines/differences.js'
import {markWords, NO_MARKS, type WordMarks} from '../../lines/words.js'
import {type Both, forBoth, type Side, SIDES} from '../../model/both.js'
import {type Stretch} from '../../model/range.js'
import {asBuffer} from '../../text/bytes.js'
import {codePointOf, lengthOf} from '../../text/charset.js'
import {type Cursor, cursorsOver} from '../../text/cursor.js'
import {DAMAGE_BASE} from '../../text/damage.js'
import {type Text} from '../../text/text.js'
import {type Content, html, type Html, revealed} from './markup.js'
import {type ReportWords} from './words.js'

/** Of a longer line this much is shown, from a little before the first byte that differs. */
const SHOWN_BYTES = 3000
const LEAD_BYTES = 300

interface Line extends Stretch {
  readonly number: number
  /** What is shown of it, without its ending. */
  readonly shown: Stretch
  readonly contentEnd: number
}

export class LineRows {
  /** Whether any line was shown only in part. */
  cutLines = false
  private readonly texts: Both<Text>

  constructor(
    private readonly differences: LineDifferences,
    private readonly words: ReportWords,
    private readonly workspace: Workspace,
  ) {
    this.texts = differences.texts
  }

  *rows(context: number): Generator<Html> {
    const cursors = cursorsOver(this.texts)
    for (const hunk of this.differences.hunks(context)) {
      const skipped = hunk.before.start - cursors.before.line
      if (skipped > 0) yield html`<tr class="gap"><td colspan="4">${this.words.commonLines(skipped)}</td></tr>`
      for (const side of SIDES) Object.assign(cursors[side], {line: hunk[side].start, offset: hunk[side].startOffset})
      for (const change of hunk.changes) {
        yield* this.upTo(
          cursors,
          forBoth((side) => change[side].start),
          false,
        )
        yield* this.upTo(
          cursors,
          forBoth((side) => change[side].end),
          true,
        )
      }
      yield* this.upTo(
        cursors,
        forBoth((side) => hunk[side].end),
        false,
      )
    }
  }

  private *upTo(cursors: Both<Cursor>, ends: Both<number>, changed: boolean): Generator<Html> {
    while (SIDES.some((side) => cursors[side].line < ends[side] && !cursors[side].atEnd)) {
      const ranges = forBoth((side) => (cursors[side].line < ends[side] ? cursors[side].take(1) : undefined))
      const {before, after} = ranges
      const isLong = [before, after].some((range) => range && range.endOffset - range.startOffset > SHOWN_BYTES)
      const common = isLong && changed && before && after ? commonStart(this.texts, {before, after}) : 0
      const lines = forBoth((side) => {
        const range = ranges[side]
        return range && this.excerpt(this.texts[side], range, range.end, common)
      })
      yield changed
        ? this.changedRow(lines)
        : html`<tr>${SIDES.map((side) => this.commonCells(side, lines[side]))}</tr>`
    }
  }

  private excerpt(text: Text, line: Stretch, number: number, common: number): Line {
    const contentEnd = text.contentEnd(line.startOffset, line.endOffset)
    let {startOffset} = line
    let endOffset = contentEnd
    if (endOffset - startOffset > SHOWN_BYTES) {
      this.cutLines = true
      startOffset = characterStart(text, startOffset, Math.min(startOffset + common, contentEnd) - LEAD_BYTES)
      if (endOffset > startOffset + SHOWN_BYTES)
        endOffset = characterStart(text, startOffset, startOffset + SHOWN_BYTES)
    }
    return {...line, number, contentEnd, shown: {startOffset, endOffset}}
  }

  private commonCells(side: Side, line: Line | undefined): Html {
    return line ? cells('', line, read(this.texts[side], line.shown.startOffset, line.shown.endOffset)) : NO_CELLS
  }

  private changedRow(lines: Both<Line | undefined>): Html {
    const {before, after} = lines
    const marks = before && after && markWords(this.texts, {before: before.shown, after: after.shown}, this.workspace)
    const endings = forBoth((side) => lines[side] && lines[side].endOffset - lines[side].contentEnd)
    const cellsOf = (side: Side, line = lines[side]): Html => {
      if (!line) return NO_CELLS
      const isOddCr = endings[side] === 2 && (endings.before === 1 || endings.after === 1)
      const ending = endings[side] === 0 ? this.words.noNewline : isOddCr && 'CR'
      const content = this.marked(side, line.shown, marks?.[side] ?? NO_MARKS)
      return cells(side, line, [content, ending && html`<span class="code">${ending}</span>`])
    }
    return html`<tr>${cellsOf('before')}${cellsOf('after')}</tr>`
  }

  private marked(side: Side, {startOffset, endOffset}: Stretch, marks: WordMarks): Html[] {
    const edges = [startOffset, ...marks, endOffset]
    return edges.slice(1).map((end, index) => {
      const text = read(this.texts[side], edges[index], end)
      const body = end === endOffset ? text.replace(/(?<! ) +$/, '') : text
      const blanks = body.length < text.length && html`<span class="space">${text.slice(body.length)}</span>`
      const part = html`${revealed(body)}${blanks}`
      return index % 2 === 0 ? part : side === 'before' ? html`<del>${part}</del>` : html`<ins>${part}</ins>`
    })
  }
}

const NO_CELLS = html`<td class="none"></td><td class="none"></td>`

function cells(side: '' | Side, {number, shown, startOffset, contentEnd}: Line, content: Content): Html {
  const cut = (isCut: boolean): Content => isCut && html`<span class="code">…</span>`
  const text = [cut(shown.startOffset > startOffset), content, cut(shown.endOffset < contentEnd)]
  if (!side) return html`<td>${`${number}`}</td><td>${text}</td>`
  return html`<td class="${side}">${`${number} ${side === 'before' ? '−' : '+'}`}</td><td class="${side}">${text}</td>`
}

/** A byte that is part of no character becomes a lone surrogate, which the markup shows as that byte. */
function read(text: Text, offset: number, endOffset: number): string {
  let characters = ''
  text.forEachPiece(
    offset,
    endOffset,
    (from, to) => (characters += asBuffer(text.slice(from, to)).toString('latin1')),
    (found, at) => (characters += String.fromCodePoint(found < 0 ? DAMAGE_BASE + text.byteAt(at) : codePointOf(found))),
  )
  return characters
}

/** The start of a character at or just before `wanted`, found by reading on from a place that is known to be one. */
function characterStart(text: Text, known: number, wanted: number): number {
  let start = Math.max(known, wanted)
  text.forEachPiece(
    known,
    Math.min(wanted + 4, text.size),
    () => {},
    (found, at) => {
      if (found >= 0 && at < wanted && at + lengthOf(found) > wanted) start = at
    },
  )
  return start
}

function commonStart({before, after}: Both<Text>, lines: Both<Stretch>): number {
  for (let same = 0; ;) {
    const offsets = forBoth((side) => lines[side].startOffset + same)
    if (SIDES.some((side) => offsets[side] === lines[side].endOffset)) return same
    const [a, b] = [before.seek(offsets.before), after.seek(offsets.after)]
    const length = Math.min(
      before.ahead(offsets.before, lines.before.endOffset),
      after.ahead(offsets.after, lines.after.endOffset),
    )
    const found = before.kernel.commonPrefix(a, b, length)
    same += found
    if (found < length) return same
  }
}
