// Changed lines, side by side.
import {type Workspace} from '../../kernel/workspace.js'
import {type LineDifferences} from '../../lines/differences.js'
import {markWords, NO_MARKS, type WordMarks} from '../../lines/words.js'
import {type Both, forBoth, otherSide, type Side, SIDES} from '../../model/both.js'
import {type LineRange, type Stretch} from '../../model/range.js'
import {type Cursor, cursorsOver} from '../../text/cursor.js'
import {type Text} from '../../text/text.js'
import {charactersOf, commonPrefixLength, type Excerpt, excerptOf, isLong} from './excerpts.js'
import {type Content, html, type Html, revealed} from './markup.js'
import {type ReportWords} from './words.js'

/** The lines of one row. Where one side of a change has more lines, the other has none in the last rows. */
type RowLines = Both<LineRange | undefined>

const SIGNS: Both<string> = {before: '−', after: '+'}

const NO_CELLS = html`<td class="none"></td><td class="none"></td>`
const ELLIPSIS = html`<span class="code">…</span>`

const LF_BYTES = 1
const CRLF_BYTES = 2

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
    let nextLine = 0
    for (const hunk of this.differences.hunks(context)) {
      const skipped = hunk.before.start - nextLine
      if (skipped > 0) yield html`<tr class="gap"><td colspan="4">${this.words.commonLines(skipped)}</td></tr>`

      const cursors = cursorsOver(this.texts, hunk)
      for (const change of hunk.changes) {
        for (const lines of linesUpTo(cursors, change, 'start')) yield this.commonRow(lines)
        for (const lines of linesUpTo(cursors, change, 'end')) yield this.changedRow(lines)
      }
      for (const lines of linesUpTo(cursors, hunk, 'end')) yield this.commonRow(lines)
      nextLine = cursors.before.line
    }
  }

  private commonRow(lines: RowLines): Html {
    const excerpts = this.excerpts(lines, 0)
    const cells = SIDES.map((side) => {
      const excerpt = excerpts[side]
      if (!excerpt) return NO_CELLS
      const text = withEllipses(excerpt, charactersOf(this.texts[side], excerpt.shown))
      return html`<td>${`${excerpt.lineNumber}`}</td><td>${text}</td>`
    })
    return html`<tr>${cells}</tr>`
  }

  private changedRow(lines: RowLines): Html {
    const excerpts = this.excerpts(lines, this.equalBytesOfLong(lines))
    const {before, after} = excerpts
    const marks = before && after && markWords(this.texts, {before: before.shown, after: after.shown}, this.workspace)
    const cells = SIDES.map((side) => {
      const excerpt = excerpts[side]
      if (!excerpt) return NO_CELLS
      const words = this.markedWords(side, excerpt.shown, marks?.[side] ?? NO_MARKS)
      const ending = this.endingNote(excerpt, excerpts[otherSide(side)])
      const text = withEllipses(excerpt, [words, ending && html`<span class="code">${ending}</span>`])
      return html`<td class="${side}">${`${excerpt.lineNumber}`} ${SIGNS[side]}</td><td class="${side}">${text}</td>`
    })
    return html`<tr>${cells}</tr>`
  }

  /** Where two lines start to differ. That matters only if one is too long to show whole. */
  private equalBytesOfLong({before, after}: RowLines): number {
    if (!before || !after) return 0
    return isLong(before) || isLong(after) ? commonPrefixLength(this.texts, {before, after}) : 0
  }

  private excerpts(lines: RowLines, equalBytes: number): Both<Excerpt | undefined> {
    const excerpts = forBoth((side) => lines[side] && excerptOf(this.texts[side], lines[side], equalBytes))
    this.cutLines ||= SIDES.some((side) => excerpts[side]?.isStartCut || excerpts[side]?.isEndCut)
    return excerpts
  }

  /** A line's ending is named where it may be the change: there is none, or it is CRLF against LF. */
  private endingNote(line: Excerpt, other: Excerpt | undefined): string | undefined {
    if (line.endingBytes === 0) return this.words.noNewline
    if (line.endingBytes === CRLF_BYTES && other?.endingBytes === LF_BYTES) return 'CR'
    return undefined
  }

  /** The marks are the offsets at which changed words start and end, so every second part is changed. */
  private markedWords(side: Side, shown: Stretch, marks: WordMarks): Html[] {
    const edges = [shown.startOffset, ...marks, shown.endOffset]
    return edges.slice(1).map((endOffset, index) => {
      const text = charactersOf(this.texts[side], {startOffset: edges[index], endOffset})
      const part = endOffset === shown.endOffset ? withTrailingSpaces(text) : revealed(text)
      const isChanged = index % 2 === 1
      if (!isChanged) return part
      return side === 'before' ? html`<del>${part}</del>` : html`<ins>${part}</ins>`
    })
  }
}

/** Moves both cursors to the start or the end of these ranges, a row at a time. */
function* linesUpTo(cursors: Both<Cursor>, ranges: Both<LineRange>, edge: 'end' | 'start'): Generator<RowLines> {
  const hasMore = (side: Side): boolean => cursors[side].line < ranges[side][edge] && !cursors[side].atEnd
  while (SIDES.some(hasMore)) yield forBoth((side) => (hasMore(side) ? cursors[side].take(1) : undefined))
}

function withEllipses({isStartCut, isEndCut}: Excerpt, content: Content): Content {
  return [isStartCut && ELLIPSIS, content, isEndCut && ELLIPSIS]
}

/** Makes the spaces at the end of a line visible. The look-behind keeps a long run of spaces from taking square time. */
function withTrailingSpaces(text: string): Html {
  const body = text.replace(/(?<! ) +$/, '')
  const spaces = text.slice(body.length)
  return html`${revealed(body)}${spaces && html`<span class="space">${spaces}</span>`}`
}
