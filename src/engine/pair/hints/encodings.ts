// Explains files that are text, but not in the local encoding. A remedy is offered only once it is known to work.
import {type Decoder} from '../../encoding/decoder.js'
import {type Detection, encodingOf} from '../../encoding/reading.js'
import {readHead} from '../../encoding/text-or-binary.js'
import {type Both, forBoth, type Side, SIDES} from '../../model/both.js'
import {NO_ONE, type Notifier} from '../../model/notice.js'
import {type Scratch} from '../../model/ports.js'
import {Trouble} from '../../model/trouble.js'
import {isCharset, type Charset} from '../../text/charset.js'
import {DAMAGED_UTF8} from '../../text/damage.js'
import {type Text} from '../../text/text.js'
import {noteLineEnds} from './line-ends.js'

/** A hint must not keep anyone waiting, so a larger file is not tried in full. */
const MAX_TRIED_BYTES = 64 * 1024 * 1024

/** What the text rule refuses in decoded text. */
// eslint-disable-next-line no-control-regex -- control characters are the subject
const CONTROLS = /[\0-\x07\x0e-\x1f\x7f-\x9f]/

const NOWHERE: Scratch = {size: 0, write() {}, read() {}, close() {}}

/** Two texts, with what the detector says of them. */
interface Detected {
  readonly texts: Both<Text>
  readonly detections: Both<Detection>
  /** The start of each, in the encoding detected. */
  readonly heads: Both<string>
}

export class EncodingExplainer {
  constructor(
    private readonly decoder: Decoder,
    private readonly local: Charset,
    private readonly notifier: Notifier,
  ) {}

  /** For two files that were called binary. `faults` are the offsets that made them so. */
  explainBinary(texts: Both<Text>, faults: Both<number | undefined>, inTree: boolean): void {
    const pair = this.detect(texts)
    // No option helps if either file is a real binary.
    if (!pair) return

    const decoded = texts.before.charset !== this.local
    const foreign = this.foreignSides(pair).find((side) => faults[side] !== undefined)
    if (foreign && !decoded) {
      this.noteEncoding(pair, foreign, inTree)
      this.noteFirstLineEnds(pair)
      return
    }
    for (const side of SIDES) {
      const offset = faults[side]
      if (offset !== undefined) this.noteStrayByte(texts[side], offset, decoded)
    }
  }

  /** For two files that passed the text rule, but have a changed line that may be in another encoding. */
  explainText(texts: Both<Text>, inTree: boolean): void {
    const pair = this.detect(texts)
    const foreign = pair && this.foreignSides(pair).at(0)
    if (!foreign) return
    this.noteEncoding(pair, foreign, inTree)
    this.noteFirstLineEnds(pair)
  }

  /** For two files of fixed-width fields, whose line ends do not count, and which a wide encoding can't have. */
  explainFields(texts: Both<Text>, inTree: boolean): void {
    const pair = this.detect(texts)
    const foreign = pair && this.foreignSides(pair).at(0)
    if (foreign && SIDES.every((side) => isCharset(encodingOf(pair.detections[side])))) {
      this.noteEncoding(pair, foreign, inTree)
    }
  }

  private detect(texts: Both<Text>): Detected | undefined {
    const detections = this.decoder.detect(texts, {before: 'auto', after: 'auto'})
    if (!detections) return undefined
    return {texts, detections, heads: forBoth((side) => readHead(texts[side].source, encodingOf(detections[side])))}
  }

  private foreignSides({detections}: Detected): Side[] {
    const isForeign = (detection: Detection): boolean =>
      detection.evidence !== 'ascii' && encodingOf(detection).name !== this.local.name
    return SIDES.filter((side) => isForeign(detections[side]))
  }

  private noteStrayByte(text: Text, offset: number, decoded: boolean): void {
    const byte = text.byteAt(offset)
    const charset = byte < 0x80 ? undefined : text.charset.name
    this.notifier.notify({kind: 'stray byte', path: text.path, byte, offset, decoded, charset})
  }

  /** A file from Windows usually differs in its line ends too, and one run should be enough to learn that. */
  private noteFirstLineEnds({texts, heads}: Detected): void {
    const endings = forBoth((side) => /\r*\n/.exec(heads[side])?.[0] ?? '')
    noteLineEnds(texts, endings, this.notifier)
  }

  private noteEncoding(pair: Detected, side: Side, inTree: boolean): void {
    const {texts, detections, heads} = pair
    const sure = detections.before.sure && detections.after.sure
    const kind = sure ? 'foreign encoding' : 'guessed encoding'
    if (!this.notifier.wants(kind)) return

    const names = SIDES.map((each) => encodingOf(detections[each]).name)
    // Names would hold for every pair of a tree, and be wrong for others.
    const namedValue = inTree ? undefined : [...new Set(names)].join(',')
    const value = sure ? 'auto' : namedValue
    const trial = this.tryDecoding(pair, sure)
    this.notifier.notify({
      kind,
      path: texts[side].path,
      encoding: encodingOf(detections[side]).name,
      local: this.local.name,
      decode: trial === 'refused' ? undefined : value,
      asText: trial === 'damaged' || SIDES.some((each) => CONTROLS.test(heads[each])),
    })
  }

  /** What `--decode` with `-a` would meet: by `auto` if the detections are sure, and else by their names. */
  private tryDecoding({texts, detections}: Detected, sure: boolean): 'clean' | 'damaged' | 'refused' {
    const options = {keepsDamage: true, newScratch: () => NOWHERE, notifier: NO_ONE}
    const isDamaged = (side: Side): boolean => {
      const [{encoding, text}] = detections[side].readings
      if (texts[side].size > MAX_TRIED_BYTES) return text.includes('\ufffd')
      const detection: Detection = sure ? detections[side] : {...detections[side], evidence: 'name'}
      return this.decoder.convert(texts[side], detection, encoding, options).charset === DAMAGED_UTF8
    }
    try {
      const damaged = SIDES.filter(isDamaged)
      return damaged.length > 0 ? 'damaged' : 'clean'
    } catch (error) {
      if (error instanceof Trouble) return 'refused'
      throw error
    }
  }
}
