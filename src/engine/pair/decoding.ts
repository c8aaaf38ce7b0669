import {type Choice, type Decoder} from '../encoding/decoder.js'
import {areIdentical} from '../lines/matcher.js'
import {type Both, forBoth, SIDES} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {type Conversion} from './stages.js'

/** `--decode`. Real binaries are left as they are. */
export function decoding(
  decoder: Decoder,
  choices: Both<Choice>,
  keepsDamage: boolean,
  notifier: Notifier,
): Conversion {
  const isAuto = SIDES.every((side) => choices[side] === 'auto')
  return {
    keepsSameness: isAuto,
    keepsDifference: false,
    convert(texts, newScratch) {
      const detections = decoder.detect(texts, choices)
      if (!detections) return undefined
      // The same bytes are the same text in any encoding, so for them a guess will do.
      const guesses = isAuto && !detections.before.sure && areIdentical(texts)
      const settled = guesses ? forBoth(() => ({...detections.before, sure: true})) : detections
      return decoder.decode(texts, settled, {keepsDamage: keepsDamage || guesses, newScratch, notifier})
    },
  }
}
