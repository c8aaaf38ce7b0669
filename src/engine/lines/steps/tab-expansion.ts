import {BACKSPACE, CR, LF, SPACE, TAB} from '../../text/bytes.js'
import {type KeyStep} from '../equivalence.js'

/** Room for the key of any run. */
const MAX_RUN_BYTES = 48

/**
 * `-E`. A run of spaces and tabs that is wider than one column becomes its width between two tabs. Writing out the
 * spaces would let a wide tab stop fill the memory. GNU diff counts columns in bytes, and twice: with a backspace and a
 * CR as moves to the left, and as any other byte. Lines are equal only if they are under both counts.
 */
export function tabExpansionStep(tabSize: number): KeyStep {
  return {
    rewrite(block) {
      const {bytes} = block
      let keys = Buffer.allocUnsafe(2 * bytes.length + MAX_RUN_BYTES)
      let to = 0
      for (let at = 0, column = 0, plainColumn = 0; at < bytes.length;) {
        if (to + MAX_RUN_BYTES > keys.length) keys = Buffer.concat([keys], 2 * keys.length)
        let width = 0
        let plainWidth = 0
        for (; bytes[at] === SPACE || bytes[at] === TAB; at++) {
          width += bytes[at] === TAB ? tabSize - ((column + width) % tabSize) : 1
          plainWidth += bytes[at] === TAB ? tabSize - ((plainColumn + plainWidth) % tabSize) : 1
        }
        column += width
        plainColumn += plainWidth
        if (width > 1 || plainWidth > 1) {
          keys[to++] = TAB
          to = writeWidth(width, keys, to)
          to = writeWidth(plainWidth === width ? 0 : plainWidth, keys, to)
        } else if (width > 0) {
          keys[to++] = SPACE
        } else {
          const byte = (keys[to++] = bytes[at++])
          column = byte === LF || byte === CR ? 0 : byte === BACKSPACE ? Math.max(0, column - 1) : column + 1
          plainColumn = byte === LF ? 0 : plainColumn + 1
        }
      }
      block.bytes = keys.subarray(0, to)
    },
  }
}

/** Writes its digits, the lowest first, and a tab. Returns their end. */
function writeWidth(width: number, keys: Buffer, to: number): number {
  for (; width > 0; width = Math.floor(width / 10)) keys[to++] = 0x30 + (width % 10)
  keys[to] = TAB
  return to + 1
}
