import {type Both, forBoth, SIDES} from '../../engine/model/both.js'

import {Trouble} from '../../engine/model/trouble.js'
import {noteLineEnds} from '../../engine/pair/puzzles/changes.js'
import {type Pair} from '../../engine/pair/result.js'
import {type Conversion} from '../../engine/pair/stages.js'
import {asBuffer} from '../../engine/text/bytes.js'
import {readBytes} from '../../engine/text/sources.js'
import {type Text} from '../../engine/text/text.js'
import {guessTogether} from '../../platform/encodings/counterpart.js'
import {type Choice, FileDecoder} from '../../platform/encodings/decoder.js'
import {identify, readHead} from '../../platform/encodings/identify.js'
import {toUtf8} from '../../platform/encodings/transcode.js'
import {findEncodings, isUnsupported} from '../../platform/locale/catalog.js'
import {MISUSE} from '../messages/errors.js'
import {type Services} from './services.js'

/** A list of globs that is larger than this is some other file. */
const MAX_LIST_BYTES = 4 * 1024 * 1024

export function decoding(value: string, {local}: Services): Conversion {
  const choices = value.split(',').map((name): Choice => {
    if (name === 'auto') return name
    if (isUnsupported(name)) throw MISUSE.unsupportedEncoding(name)
    const encodings = findEncodings(name)
    if (encodings.length === 0) throw MISUSE.unknownEncoding(name, '--decode')
    return encodings
  })
  if (choices.length > 2) throw MISUSE.tooManyEncodings()
  const [before, after = before] = choices
  return new FileDecoder({before, after}, local)
}

/** The text of a list for `-X`, however it was saved. */
export function readList(path: string, {disk, local}: Services): string {
  const file = path === '-' ? disk.borrowStandardInput() : disk.open(path)
  const scratch = disk.newScratch()
  try {
    const source = file.contents()
    const identity = source.size > MAX_LIST_BYTES ? undefined : identify(source, local.actual)
    if (!identity) throw new Trouble({kind: 'not a list of globs'}, path)
    const text = toUtf8(path, source, identity.certain ? identity.likely[0] : local.actual, () => scratch)
    return asBuffer(readBytes(text, 0, text.size)).toString()
  } finally {
    scratch.close()
    file.close()
  }
}

export function explainBinary(
  {local, notifier}: Services,
  texts: Both<Text>,
  faults: Both<number | undefined>,
  _pair: Pair,
): void {
  const {before, after} = forBoth((side) => identify(texts[side].source, local.actual))
  if (!before || !after) return
  for (const side of SIDES) {
    const offset = faults[side]
    if (offset === undefined) continue
    const {path, charset} = texts[side]
    const byte = texts[side].byteAt(offset)
    const likely = {before, after}[side].likely.at(0)
    if (!likely || charset !== local || !(likely.unitBytes || (byte >= 0x80 && likely.name !== charset.name))) {
      notifier.notify({
        kind: 'stray byte',
        path,
        byte,
        offset,
        decoded: charset !== local,
        charset: byte < 0x80 ? undefined : charset.name,
      })
      continue
    }
    const encodings = guessTogether(
      forBoth((each) => texts[each].source),
      {before, after},
    )
    const decode =
      before.certain && after.certain ? 'auto' : [...new Set([encodings.before.name, encodings.after.name])].join(',')
    notifier.notify({kind: 'foreign encoding', path, encoding: encodings[side].name, local: local.name, decode})
    noteLineEnds(
      texts,
      forBoth((each) => /\r?\n/.exec(readHead(texts[each].source, encodings[each]))?.[0].length ?? 0),
      notifier,
    )
  }
}
