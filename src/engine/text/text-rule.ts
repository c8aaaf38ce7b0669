import {codePointOf, lengthOf, TRUNCATED} from './charset.js'
import {type Text} from './text.js'

/** The manual's verdict rests on this many bytes at the start of a file. */
export const JUDGED_BYTES = 8192

const FIRST_PRINTABLE_BEYOND_ASCII = 0xa0

/** The offset of the first byte that makes a file binary, or nothing if it is text. */
export function findNonText(text: Text): number | undefined {
  const end = Math.min(text.size, JUDGED_BYTES)
  let offset = 0
  while (offset < end) {
    const at = text.seek(offset)
    const plain = text.kernel.skipPlain(at, at + text.ahead(offset, end)) - at
    if (plain > 0) {
      offset += plain
      continue
    }

    const found = text.characterAt(offset, end)
    if (found === TRUNCATED && end < text.size) break
    if (found < 0 || codePointOf(found) < FIRST_PRINTABLE_BEYOND_ASCII) return offset
    offset += lengthOf(found)
  }
  return undefined
}
