// `--record-length`, and `--decode` for records that are cut from the stored bytes.
import {type Choice, type Decoder} from '../encoding/decoder.js'
import {likelyNames} from '../encoding/reading.js'
import {forBoth, type Both} from '../model/both.js'
import {type Scratch} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {firstRecordOf} from '../records/fixed-width.js'
import {asBuffer, CR, LF} from '../text/bytes.js'
import {character, type Charset, type Encoding} from '../text/charset.js'
import {escapeByte} from '../text/controls.js'
import {readBytes} from '../text/sources.js'
import {type Text} from '../text/text.js'
import {encodingOfBom} from '../text/unicode.js'
import {type Conversion} from './stages.js'

const CHUNK_BYTES = 256 * 1024

/** What would pass for a line's ending is escaped, and so is what would look like that escape. */
const AMBIGUOUS = /\n|\r$|\\(?=x\{)/g

/** Makes each record a line. `decodes` says that `--decode` follows, which a wide encoding would not survive. */
export function recordsAsLines(recordLength: number, decodes: boolean): Conversion {
  function split(text: Text, scratch: Scratch): Scratch {
    if (decodes) refuseWide(encodingOfBom(text.source), text)
    const step = Math.ceil(CHUNK_BYTES / recordLength) * recordLength
    const start = firstRecordOf(text, recordLength)
    scratch.write(readBytes(text.source, 0, start))
    for (let offset = start; offset < text.size; offset += step) {
      scratch.write(toLines(asBuffer(readBytes(text.source, offset, step)), recordLength))
    }
    return scratch
  }

  return {
    // Equal files may have a size that is no multiple.
    keepsSameness: false,
    keepsDifference: false,
    convert: (texts, newScratch) =>
      forBoth((side) => ({source: split(texts[side], newScratch()), charset: texts[side].charset})),
  }
}

function someEndsInCr(records: Buffer, length: number): boolean {
  for (let last = length - 1; last < records.length; last += length) if (records[last] === CR) return true
  return false
}

function toLines(records: Buffer, length: number): Buffer {
  const count = records.length / length
  if (records.includes(LF) || someEndsInCr(records, length) || records.includes('\\x{')) {
    const escaped = (_: unknown, index: number): string =>
      records
        .toString('latin1', index * length, (index + 1) * length)
        .replaceAll(AMBIGUOUS, (found) => escapeByte(found.charCodeAt(0)))
    return Buffer.from(`${Array.from({length: count}, escaped).join('\n')}\n`, 'latin1')
  }

  // From the last record back, each moves up by the line feeds before it.
  const lines = Buffer.concat([records], records.length + count)
  for (let index = count - 1; index >= 0; index--) {
    lines.copyWithin(index * (length + 1), index * length, (index + 1) * length)
    lines[index * (length + 1) + length] = LF
  }
  return lines
}

const isCharset = (encoding: Encoding): encoding is Charset =>
  'encode' in encoding && encoding.read(Uint8Array.of(LF), 0, 1) === character(LF, 1)

export function refuseWide(
  encoding: Encoding | undefined,
  {path}: {path?: string},
): asserts encoding is Charset | undefined {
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
        const [choice, detection, text] = [choices[side], detections?.[side], texts[side]]
        const encoding = choice === 'auto' ? detection?.sure && detection.readings[0].encoding : choice[0]
        if (!encoding)
          throw new Trouble({kind: 'unclear encoding', candidates: detection ? likelyNames(detection) : []}, text.path)
        refuseWide(encoding, text)
        return {source: text.source, charset: encoding, encoding: encoding.name}
      })
    },
  }
}
