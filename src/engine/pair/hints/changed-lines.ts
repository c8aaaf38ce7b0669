import {isAscii, isUtf8} from 'node:buffer'
import {appearanceOf, explainLikeness} from '../../encoding/look-alikes.js'
import {type Both, forBoth, otherSide, SIDES} from '../../model/both.js'
import {type Notifier} from '../../model/notice.js'
import {type Change, lineCount, type LineRange} from '../../model/range.js'
import {asBuffer} from '../../text/bytes.js'
import {Cursor} from '../../text/cursor.js'
import {readSample} from '../../text/strings.js'
import {type Text} from '../../text/text.js'
import {UTF8} from '../../text/utf8.js'
import {explainBom} from './bom.js'
import {noteLineEnds} from './line-ends.js'

/** Of each side of a change, the first lines and the last one are looked at, and of each line its start. */
const MAX_LINES = 64
const MAX_LINE_BYTES = 4096

/** Runs of half-width kana with punctuation in them are how EUC-JP reads as cp932. */
const KANA_SOUP = /[｡-･][｡-ﾟ][｡-･]/

interface Line {
  readonly number: number
  readonly content: string
  readonly ending: string
  /** Whether it may be in another encoding than its text's. */
  readonly suspect: boolean
}

export interface LineHintServices {
  readonly notifier: Notifier
  /** Whether CRLF has already been turned into LF, so that a CR that is left was one of two. */
  readonly stripped: boolean
  /** Asks the detector about the pair. */
  readonly explainEncoding: (texts: Both<Text>, inTree: boolean) => void
}

/** Looks into a change that `changes.ts` found remarkable. */
export class ChangedLineExplainer {
  private detected: Both<Text> | undefined

  constructor(private readonly services: LineHintServices) {}

  examine(texts: Both<Text>, change: Change, inTree: boolean): void {
    const {notifier, explainEncoding} = this.services
    if (change.before.start === 0 && change.after.start === 0) explainBom(texts, notifier)

    const lines = forBoth((side) => linesOf(texts[side], change[side]))
    if (
      texts !== this.detected &&
      notifier.wants('foreign encoding') &&
      SIDES.some((side) => lines[side].some(({suspect}) => suspect))
    ) {
      this.detected = texts
      explainEncoding(texts, inTree)
    }
    this.examineEndings(texts, lines)
    if (notifier.wants('look-alike lines')) this.examineLetters(texts, lines)
  }

  private examineEndings(texts: Both<Text>, lines: Both<Line[]>): void {
    const {notifier, stripped} = this.services
    const restored = ({ending}: Line): string => (stripped && ending.length > 1 ? `\r${ending}` : ending)
    const endings = forBoth((side) => new Set(lines[side].map(restored)))
    for (const side of SIDES) {
      // An ending that only one side has, against any that the other has.
      const own = [...endings[side]].find((ending) => ending && !endings[otherSide(side)].has(ending))
      const [other = ''] = endings[otherSide(side)]
      if (own)
        noteLineEnds(texts, side === 'before' ? {before: own, after: other} : {before: other, after: own}, notifier)
    }

    const withCr = SIDES.filter((side) => lines[side].some(({content}) => content.includes('\r')))
    if (withCr.length === 1) notifier.notify({kind: 'lone CR', path: texts[withCr[0]].path})
  }

  private examineLetters(texts: Both<Text>, lines: Both<Line[]>): void {
    const readable = forBoth((side) => lines[side].filter(({content}) => !content.includes('\ufffd')))
    const byAppearance = new Map(readable.after.map((line) => [appearanceOf(line.content), line]))
    for (const {number, content} of readable.before) {
      const twin = byAppearance.get(appearanceOf(content))
      if (!twin || twin.content === content) continue
      return this.services.notifier.notify({
        kind: 'look-alike lines',
        path: texts.before.path,
        line: number,
        ...explainLikeness(content, twin.content),
      })
    }
  }
}

function linesOf(text: Text, range: LineRange): Line[] {
  const lines: Line[] = []
  for (const cursor = Cursor.over(text, range); !cursor.atEnd && lines.length < MAX_LINES;)
    lines.push(readLine(text, cursor.take(1)))
  if (lineCount(range) > MAX_LINES)
    lines.push(readLine(text, new Cursor(text, range.end, range.endOffset).backward(1).take(1)))
  return lines
}

function readLine(text: Text, {start, startOffset, endOffset}: LineRange): Line {
  const tail = asBuffer(text.slice(Math.max(startOffset, endOffset - 3), endOffset)).toString('latin1')
  const ending = /\r*\n$/.exec(tail)?.[0] ?? ''
  const end = Math.min(endOffset - ending.length, startOffset + MAX_LINE_BYTES)
  const bytes = asBuffer(text.slice(startOffset, end))
  const ascii = isAscii(bytes)
  const utf8 = !ascii && isUtf8(bytes)
  const isOwn = ascii || (utf8 && text.charset.name === UTF8.name)
  const {text: content, faults} = isOwn
    ? {text: bytes.toString(), faults: 0}
    : readSample(bytes, text.charset, end + ending.length < endOffset)
  return {
    number: start + 1,
    content: startOffset === 0 ? content.replace(/^\ufeff/, '') : content,
    ending,
    suspect: bytes.includes('\x1b$') || (!isOwn && (faults > 0 || utf8 || KANA_SOUP.test(content))),
  }
}
