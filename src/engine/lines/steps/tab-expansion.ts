import {BACKSPACE, CR, LF, SPACE, TAB} from '../../text/bytes.js'
import {type KeyStep} from '../equivalence.js'

/**
 * `-E`. A run of spaces and tabs that is wider than one column becomes its width between two tabs. Writing out the
 * spaces would let a wide tab stop fill the memory. Columns count bytes, as GNU diff's do.
 */
export function tabExpansionStep(tabSize: number): KeyStep {
  return {
    rewrite(block) {
      const {bytes} = block
      let keys = Buffer.allocUnsafe(2 * bytes.length + 32)
      let to = 0
      for (let at = 0, column = 0; at < bytes.length;) {
        if (to + 32 > keys.length) keys = Buffer.concat([keys], 2 * keys.length)
        const start = column
        for (; bytes[at] === SPACE || bytes[at] === TAB; at++)
          column += bytes[at] === TAB ? tabSize - (column % tabSize) : 1
        if (column - start > 1) {
          keys[to++] = TAB
          for (let width = column - start; width > 0; width = Math.floor(width / 10)) keys[to++] = 0x30 + (width % 10)
          keys[to++] = TAB
        } else if (column > start) {
          keys[to++] = SPACE
        } else {
          const byte = (keys[to++] = bytes[at++])
          column = byte === LF || byte === CR ? 0 : byte === BACKSPACE ? Math.max(0, column - 1) : column + 1
        }
      }
      block.bytes = keys.subarray(0, to)
    },
  }
}
