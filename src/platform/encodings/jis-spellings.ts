// Six characters of EUC-JP have two spellings in Unicode: Microsoft's, which iconv-lite gives, and the JIS
// standard's, which `iconv` on UNIX gives. The wave dash is the best known.
import {type ByteSource} from '../../engine/model/ports.js'
import {character, codePointOf, type Encoding, lengthOf} from '../../engine/text/charset.js'
import {LegacyCharset} from '../locale/legacy.js'

const MICROSOFT = '\uff5e\u2225\uff0d\uffe0\uffe1\uffe2'
const JIS = '\u301c\u2016\u2212\xa2\xa3\xac'

const CODES = [0xa1c1, 0xa1c2, 0xa1dd, 0xa1f1, 0xa1f2, 0xa2cc]

const CHUNK_BYTES = 64 * 1024

/** So that no character of three bytes is cut in every chunk that has it. */
const OVERLAP_BYTES = 2

/** Reads Microsoft's spellings, as cp932 does, and writes both. */
export class EucJp extends LegacyCharset {
  constructor() {
    super('EUC-JP')
  }

  override encode(codePoint: number): Uint8Array | undefined {
    const code = CODES[(MICROSOFT + JIS).indexOf(String.fromCodePoint(codePoint)) % CODES.length]
    return code ? Uint8Array.of(code >> 8, code & 0xff) : super.encode(codePoint)
  }

  /** This encoding, reading each of the six in the JIS spelling if the UTF-8 text `model` has only that one. */
  spelledLike(model: ByteSource): Encoding {
    const used = findSpellings(model)
    const respelled = new Map<number, number>()
    for (const [index, letter] of [...JIS].entries()) {
      if (used.has(letter) && !used.has(MICROSOFT[index]))
        respelled.set(MICROSOFT.charCodeAt(index), JIS.charCodeAt(index))
    }
    if (respelled.size === 0) return this

    return {
      name: this.name,
      read: (bytes, at, end) => {
        const found = this.read(bytes, at, end)
        const codePoint = respelled.get(codePointOf(found))
        return codePoint && lengthOf(found) === 2 ? character(codePoint, 2) : found
      },
    }
  }
}

function findSpellings(source: ByteSource): Set<string> {
  const spellings = new RegExp(`[${MICROSOFT}${JIS}]`, 'g')
  const used = new Set<string>()
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES + OVERLAP_BYTES)
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) {
    const length = Math.min(chunk.length, source.size - offset)
    source.read(chunk, 0, length, offset)
    for (const letter of chunk.toString('utf8', 0, length).match(spellings) ?? []) used.add(letter)
  }
  return used
}
