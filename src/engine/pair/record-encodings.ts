// `--decode` for records that are cut from the stored bytes.
import {type Choice, type Decoder} from '../encoding/decoder.js'
import {type Detection, likelyNames} from '../encoding/reading.js'
import {type Both, forBoth} from '../model/both.js'
import {Trouble} from '../model/trouble.js'
import {type Charset, type Encoding, isCharset} from '../text/charset.js'
import {type Conversion} from './stages.js'

export function refuseWide(encoding: Encoding | undefined, path?: string): asserts encoding is Charset | undefined {
  if (encoding && !isCharset(encoding)) throw new Trouble({kind: 'wide records', encoding: encoding.name}, path)
}

/** Leaves the bytes as they are, and only settles what they mean. */
export function namingEncodings(decoder: Decoder, choices: Both<Choice>): Conversion {
  return {
    keepsSameness: false,
    keepsDifference: false,
    convert(texts) {
      const detections = Object.values(choices).includes('auto') ? decoder.detect(texts, choices) : undefined
      return forBoth((side) => {
        const choice = choices[side]
        const {path, source} = texts[side]
        const encoding = choice === 'auto' ? sureEncodingOf(detections?.[side], path) : choice[0]
        refuseWide(encoding, path)
        return {source, charset: encoding, encoding: encoding.name}
      })
    },
  }
}

function sureEncodingOf(detection: Detection | undefined, path: string): Encoding {
  if (detection?.sure) return detection.readings[0].encoding
  throw new Trouble({kind: 'unclear encoding', candidates: detection ? likelyNames(detection) : []}, path)
}
