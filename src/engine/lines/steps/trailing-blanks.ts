import {asBuffer, isBlank, LF} from '../../text/bytes.js'
import {type KeyStep} from '../equivalence.js'

/** `-Z`. */
export const DROP_TRAILING_BLANKS: KeyStep = {
  ignoresFinalNewline: true,
  rewrite(lines) {
    const bytes = asBuffer(lines.bytes)
    // All before `passed` has been dealt with, and what is left of that is the first `kept` bytes.
    let passed = 0
    let kept = 0
    for (let start = 0; start < bytes.length;) {
      const feed = bytes.indexOf(LF, start)
      const end = feed < 0 ? bytes.length : feed
      let contentEnd = end
      while (contentEnd > start && isBlank(bytes[contentEnd - 1])) contentEnd--
      if (contentEnd < end) {
        bytes.copyWithin(kept, passed, contentEnd)
        kept += contentEnd - passed
        passed = end
      }
      start = end + 1
    }
    bytes.copyWithin(kept, passed)
    lines.bytes = bytes.subarray(0, bytes.length - passed + kept)
  },
}
