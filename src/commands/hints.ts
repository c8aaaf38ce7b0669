import {type Both, forBoth, type Side, SIDES} from '../engine/model/both.js'
import {type Observer} from '../engine/pair/pair-comparer.js'
import {quote} from '../engine/text/quote.js'
import {type Change, isOneSided, type LineRange} from '../engine/model/range.js'
import {type Text} from '../engine/text/text.js'
import {guessTogether} from '../platform/encodings/counterpart.js'
import {identify, type Identity, readHead} from '../platform/encodings/identify.js'
import {type LocalCharset} from '../platform/locale/local.js'
import {describeByte} from '../platform/encodings/transcode.js'
import {encodingOfBom} from '../engine/text/unicode.js'
import {type Settings} from './settings.js'

type Cause = 'bom' | 'byte' | 'encoding' | 'line ends'

/** Explains puzzling results: each cause once a run, in one line that ends with the option that helps. */
export class Hints implements Observer {
  /** Causes that have been named, or that an option covers. */
  private readonly done = new Set<Cause>()

  constructor(
    settings: Settings,
    private readonly local: LocalCharset,
    private readonly say: (message: string) => void,
  ) {
    if (settings.decode !== undefined) this.done.add('bom').add('encoding')
    if (settings.stripTrailingCr || settings.blanks !== 'compared') this.done.add('line ends')
  }

  binary(texts: Both<Text>, faults: Both<number | undefined>): void {
    if (this.done.has('byte') && this.done.has('encoding')) return
    const {before, after} = forBoth((side) => identify(texts[side].source, this.local.actual))
    // No option helps if either file is a real binary.
    if (!before || !after) return

    const identities = {before, after}
    for (const side of SIDES) {
      const offset = faults[side]
      if (offset === undefined) continue
      const text = texts[side]
      const likely = identities[side].likely.at(0)
      const isForeign =
        likely && (likely.unitBytes || (text.byteAt(offset) >= 0x80 && likely.name !== text.charset.name))
      if (isForeign && text.charset === this.local) this.foreignEncoding(texts, identities, side)
      else this.strayByte(text, offset)
    }
  }

  change(texts: Both<Text>, change: Change): void {
    if (change.before.start === 0 && change.after.start === 0) this.byteOrderMark(texts)
    if (this.done.has('line ends') || isOneSided(change)) return
    this.lineEnds(texts, {
      before: firstEnding(texts.before, change.before),
      after: firstEnding(texts.after, change.after),
    })
  }

  private foreignEncoding(texts: Both<Text>, identities: Both<Identity>, side: Side): void {
    if (this.done.has('encoding') && this.done.has('line ends')) return
    const encodings = guessTogether(
      forBoth((each) => texts[each].source),
      identities,
    )
    const certain = identities.before.certain && identities.after.certain
    const value = certain ? 'auto' : [...new Set([encodings.before.name, encodings.after.name])].join(',')
    const what = `${quote(texts[side].path)} looks like ${encodings[side].name} text, not ${this.local.name}`
    this.hint('encoding', `${what}; to compare characters, use --decode=${value}`)

    // A file from Windows usually differs in both ways, and one run should be enough to learn that.
    this.lineEnds(
      texts,
      forBoth((each) => /\r?\n/.exec(readHead(texts[each].source, encodings[each]))?.[0].length ?? 0),
    )
  }

  private strayByte(text: Text, offset: number): void {
    const byte = text.byteAt(offset)
    const what = byte < 0x80 ? `control ${describeByte(byte, offset)}` : describeByte(byte, offset)
    const where = text.charset === this.local ? '' : ' of its decoded text'
    const why = byte < 0x80 ? '' : `, which is not printable ${text.charset.name}`
    this.hint(
      'byte',
      `${quote(text.path)} counts as binary for the ${what}${where}${why}; to compare it as text, use -a`,
    )
  }

  /** `lengths` are those of a line's ending on each side: 2 for CRLF, 1 for LF, 0 for none. */
  private lineEnds(texts: Both<Text>, lengths: Both<number>): void {
    if (lengths.before + lengths.after !== 3) return
    const [crlf, lf] = lengths.before === 2 ? [texts.before, texts.after] : [texts.after, texts.before]
    const what = `lines end in CRLF in ${quote(crlf.path)} and in LF in ${quote(lf.path)}`
    this.hint('line ends', `${what}; to ignore that, use --strip-trailing-cr`)
  }

  private byteOrderMark(texts: Both<Text>): void {
    if (this.done.has('bom')) return
    const marked = SIDES.filter((side) => encodingOfBom(texts[side].source))
    if (marked.length !== 1) return
    this.hint(
      'bom',
      `only ${quote(texts[marked[0]].path)} starts with a byte order mark (BOM); to drop it, use --decode=auto`,
    )
  }

  private hint(cause: Cause, message: string): void {
    if (this.done.has(cause)) return
    this.done.add(cause)
    this.say(`hint: ${message}`)
  }
}

/** The length of the first line's ending. */
function firstEnding(text: Text, {startOffset}: LineRange): number {
  const end = text.lineEnd(startOffset)
  return end - text.contentEnd(startOffset, end)
}
