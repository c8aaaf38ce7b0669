import {isAscii, isUtf8} from 'node:buffer'
import {appearanceOf, explainLikeness} from '../../encoding/look-alikes.js'
import {type Both, forBoth, otherSide, SIDES} from '../../model/both.js'
import {type Notifier} from '../../model/notice.js'
import {type Change, lineCount, type LineRange} from '../../model/range.js'
import {asBuffer} from '../../text/bytes.js'
import {type Charset} from '../../text/charset.js'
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

/** How ISO-2022-JP starts a run of kanji. */
const KANJI_SHIFT = '\x1b$'

const LONGEST_ENDING = '\r\r\n'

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
  /** The pair that the detector was last asked about. Once is enough. */
  private detected: Both<Text> | undefined

  constructor(private readonly services: LineHintServices) {}

  examine(texts: Both<Text>, change: Change, inTree: boolean): void {
    const {notifier, explainEncoding} = this.services
    if (change.before.start === 0 && change.after.start === 0) explainBom(texts, notifier)

    const lines = forBoth((side) => linesOf(texts[side], change[side]))
    const isSuspect = SIDES.some((side) => lines[side].some(({suspect}) => suspect))
    if (isSuspect && texts !== this.detected && notifier.wants('foreign encoding')) {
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
      if (!own) continue
      const contrast = forBoth((each) => (each === side ? own : other))
      noteLineEnds(texts, contrast, notifier)
    }

    const withCr = SIDES.filter((side) => lines[side].some(({content}) => content.includes('\r')))
    if (withCr.length === 1) notifier.notify({kind: 'lone CR', path: texts[withCr[0]].path})
  }

  private examineLetters(texts: Both<Text>, lines: Both<Line[]>): void {
    const readable = forBoth((side) => lines[side].filter(({content}) => !content.includes('\ufffd')))
    const byAppearance = new Map(readable.after.map((line) => [appearanceOf(line.content), line]))
    const found = readable.before.flatMap(({number, content}) => {
      const twin = byAppearance.get(appearanceOf(content))
      return twin && twin.content !== content ? [{line: number, ...explainLikeness(content, twin.content)}] : []
    })
    // `--normalize` would forgive them all, so the one that needs a caution comes first.
    const told = found.find(({variantKanji}) => variantKanji !== undefined) ?? found.at(0)
    if (told) this.services.notifier.notify({kind: 'look-alike lines', path: texts.before.path, ...told})
  }
}

function linesOf(text: Text, range: LineRange): Line[] {
  const lines: Line[] = []
  const cursor = Cursor.over(text, range)
  while (!cursor.atEnd && lines.length < MAX_LINES) lines.push(readLine(text, cursor.take(1)))
  if (lineCount(range) > MAX_LINES) {
    const beforeLast = new Cursor(text, range.end, range.endOffset).backward(1)
    lines.push(readLine(text, beforeLast.take(1)))
  }
  return lines
}

function readLine(text: Text, {start, startOffset, endOffset}: LineRange): Line {
  const tail = asBuffer(text.slice(Math.max(startOffset, endOffset - LONGEST_ENDING.length), endOffset))
  const ending = /\r*\n$/.exec(tail.toString('latin1'))?.[0] ?? ''
  const contentEnd = endOffset - ending.length
  const end = Math.min(contentEnd, startOffset + MAX_LINE_BYTES)
  const bytes = asBuffer(text.slice(startOffset, end))
  const {content, suspect} = readContent(bytes, text.charset, end < contentEnd)
  return {
    number: start + 1,
    content: startOffset === 0 ? content.replace(/^\ufeff/, '') : content,
    ending,
    suspect: suspect || bytes.includes(KANJI_SHIFT),
  }
}

function readContent(bytes: Buffer, charset: Charset, isCut: boolean): Pick<Line, 'content' | 'suspect'> {
  const isValidUtf8 = isUtf8(bytes)
  if (isAscii(bytes) || (isValidUtf8 && charset.name === UTF8.name)) return {content: bytes.toString(), suspect: false}
  const {text, faults} = readSample(bytes, charset, isCut)
  return {content: text, suspect: faults > 0 || isValidUtf8 || KANA_SOUP.test(text)}
}
