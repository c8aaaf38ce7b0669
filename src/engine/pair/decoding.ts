// The stage for `--decode`. Here a guess at an encoding is kept from being what makes two files equal.
import {forgivesAlike} from '../encoding/certainty.js'
import {type Choice, type Decoder} from '../encoding/decoder.js'
import {type Detection, encodingOf, likelyNames} from '../encoding/reading.js'
import {areIdentical} from '../lines/matcher.js'
import {type Both, forBoth, type Side, SIDES} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {type ByteSource} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {chunksOf, readBytes} from '../text/sources.js'
import {type Text} from '../text/text.js'
import {type Conversion} from './stages.js'

/** What the later stages may take as equal, though the decoded texts differ. */
export interface Forgiveness {
  /** Matches the characters that decide what is forgiven, if any that a wrong reading could change do. */
  readonly heeded: RegExp | undefined
}

export interface DecodingOptions {
  readonly choices: Both<Choice>
  readonly keepsDamage: boolean
  /** Nothing if only the same text is the same. */
  readonly forgiveness: Forgiveness | undefined
}

/** Real binaries are left as they are. */
export function decoding(decoder: Decoder, options: DecodingOptions, notifier: Notifier): Conversion {
  const {choices, keepsDamage, forgiveness} = options
  const isAuto = SIDES.every((side) => choices[side] === 'auto')
  return {
    keepsSameness: isAuto,
    keepsDifference: false,
    convert(texts, newScratch) {
      const detections = decoder.detect(texts, choices)
      if (!detections) return undefined
      const doubted = findDoubted(detections, forgiveness)
      if (!doubted) return decoder.decode(texts, detections, {keepsDamage, newScratch, notifier})

      // The same bytes are the same text in any encoding, so for them a guess will do.
      if (isAuto && areIdentical(texts)) {
        const guess = forBoth(() => detections.before)
        return decoder.decode(texts, guess, {keepsDamage: true, newScratch, notifier})
      }

      // A likely reading may show that the files differ, but not that they are the same.
      const areLikely = SIDES.every((side) => detections[side].sure || detections[side].likely)
      if (forgiveness || !areLikely) throw unclearEncoding(texts[doubted], detections[doubted])
      const decoded = decoder.decode(texts, detections, {keepsDamage, newScratch, notifier})
      if (haveSameBytes(decoded.before.source, decoded.after.source)) {
        throw unclearEncoding(texts[doubted], detections[doubted])
      }
      return decoded
    },
  }
}

/** The first file whose reading is not sure enough to call the two the same. */
function findDoubted(detections: Both<Detection>, forgiveness: Forgiveness | undefined): Side | undefined {
  const unsure = SIDES.find((side) => !detections[side].sure)
  const heeded = forgiveness?.heeded
  if (unsure || !heeded || checkEachOther(detections)) return unsure
  return SIDES.find((side) => !forgivesAlike(detections[side], heeded))
}

/** Files in two encodings do: if one were misread, its words would not be the other's. */
function checkEachOther({before, after}: Both<Detection>): boolean {
  return encodingOf(before) !== encodingOf(after) && before.evidence !== 'ascii' && after.evidence !== 'ascii'
}

function unclearEncoding({path}: Text, detection: Detection): Trouble {
  return new Trouble({kind: 'unclear encoding', candidates: likelyNames(detection)}, path)
}

function haveSameBytes(first: ByteSource, second: ByteSource): boolean {
  if (first.size !== second.size) return false
  for (const {bytes, offset} of chunksOf(first)) {
    if (!bytes.equals(readBytes(second, offset, bytes.length))) return false
  }
  return true
}
