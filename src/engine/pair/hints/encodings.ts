// Explains files that are text, but not in the local encoding. A remedy is offered only once it is known to work.
import {type Decoder} from '../../encoding/decoder.js'
import {type Detection} from '../../encoding/reading.js'
import {readHead} from '../../encoding/text-or-binary.js'
import {type Both, forBoth, type Side, SIDES} from '../../model/both.js'
import {NO_ONE, type Notifier} from '../../model/notice.js'
import {type Scratch} from '../../model/ports.js'
import {Trouble} from '../../model/trouble.js'
import {type Charset} from '../../text/charset.js'
import {DAMAGED_UTF8} from '../../text/damage.js'
import {type Text} from '../../text/text.js'
import {noteLineEnds} from './line-ends.js'

/** A hint must not keep anyone waiting, so a larger file is not tried in full. */
const MAX_TRIED_BYTES = 64 * 1024 * 1024

/** What the text rule refuses in decoded text. */
// eslint-disable-next-line no-control-regex -- control characters are the subject
const CONTROLS = /[\0-\x07\x0e-\x1f\x7f-\x9f]/

const NOWHERE: Scratch = {size: 0, write() {}, read() {}, close() {}}

const headsOf = (texts: Both<Text>, detections: Both<Detection>): Both<string> =>
  forBoth((side) => readHead(texts[side].source, detections[side].readings[0].encoding))

export class EncodingExplainer {
  constructor(
    private readonly decoder: Decoder,
    private readonly local: Charset,
    private readonly notifier: Notifier,
  ) {}

  /** For two files that were called binary. `faults` are the offsets that made them so. */
  explainBinary(texts: Both<Text>, faults: Both<number | undefined>, inTree: boolean): void {
    const decoded = texts.before.charset !== this.local
    const detections = this.detect(texts)
    // No option helps if either file is a real binary.
    if (!detections) return

    const foreign = SIDES.find((side) => faults[side] !== undefined && this.isForeign(detections[side]))
    if (foreign && !decoded) return this.noteForeign(texts, detections, foreign, inTree)
    for (const side of SIDES) {
      const offset = faults[side]
      if (offset === undefined) continue
      const {path, charset} = texts[side]
      const byte = texts[side].byteAt(offset)
      this.notifier.notify({
        kind: 'stray byte',
        path,
        byte,
        offset,
        decoded,
        charset: byte < 0x80 ? undefined : charset.name,
      })
    }
  }

  /** For two files that passed the text rule, but have a changed line that may be in another encoding. */
  explainText(texts: Both<Text>, inTree: boolean): void {
    const detections = this.detect(texts)
    const foreign = detections && SIDES.find((side) => this.isForeign(detections[side]))
    if (foreign) this.noteForeign(texts, detections, foreign, inTree)
  }

  /** For two files of fixed-width fields, whose line ends do not count, and which a wide encoding can't have. */
  explainFields(texts: Both<Text>, inTree: boolean): void {
    const detections = this.detect(texts)
    const foreign = detections && SIDES.find((side) => this.isForeign(detections[side]))
    if (foreign && SIDES.every((side) => 'encode' in detections[side].readings[0].encoding))
      this.noteEncoding(texts, detections, headsOf(texts, detections), foreign, inTree)
  }

  private detect(texts: Both<Text>): Both<Detection> | undefined {
    return this.decoder.detect(texts, {before: 'auto', after: 'auto'})
  }

  private isForeign({evidence, readings}: Detection): boolean {
    return evidence !== 'ascii' && readings[0].encoding.name !== this.local.name
  }

  private noteForeign(texts: Both<Text>, detections: Both<Detection>, side: Side, inTree: boolean): void {
    const heads = headsOf(texts, detections)
    this.noteEncoding(texts, detections, heads, side, inTree)
    // A file from Windows usually differs in both ways, and one run should be enough to learn that.
    noteLineEnds(
      texts,
      forBoth((each) => /\r*\n/.exec(heads[each])?.[0] ?? ''),
      this.notifier,
    )
  }

  private noteEncoding(
    texts: Both<Text>,
    detections: Both<Detection>,
    heads: Both<string>,
    side: Side,
    inTree: boolean,
  ): void {
    const {notifier} = this
    const encodings = forBoth((each) => detections[each].readings[0].encoding)
    const sure = detections.before.sure && detections.after.sure
    const kind = sure ? 'foreign encoding' : 'guessed encoding'
    if (notifier.wants(kind)) {
      const damaged = this.tryDecoding(texts, detections, sure)
      // Names would hold for every pair of a tree, and be wrong for others.
      const names = inTree ? undefined : [...new Set(SIDES.map((each) => encodings[each].name))].join(',')
      notifier.notify({
        kind,
        path: texts[side].path,
        encoding: encodings[side].name,
        local: this.local.name,
        decode: damaged === undefined ? undefined : sure ? 'auto' : names,
        asText: damaged || SIDES.some((each) => CONTROLS.test(heads[each])),
      })
    }
  }

  /** Whether decoding would meet damage. Nothing if it would fail even under `-a`. */
  private tryDecoding(texts: Both<Text>, detections: Both<Detection>, sure: boolean): boolean | undefined {
    const options = {keepsDamage: true, newScratch: () => NOWHERE, notifier: NO_ONE}
    const isDamaged = (side: Side): boolean => {
      const [{encoding, text}] = detections[side].readings
      if (texts[side].size > MAX_TRIED_BYTES) return text.includes('\ufffd')
      const detection: Detection = sure ? detections[side] : {...detections[side], evidence: 'name'}
      return this.decoder.convert(texts[side], detection, encoding, options).charset === DAMAGED_UTF8
    }
    try {
      return SIDES.map(isDamaged).includes(true)
    } catch (error) {
      if (error instanceof Trouble) return undefined
      throw error
    }
  }
}
