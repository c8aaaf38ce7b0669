// Options that work on characters go by the local encoding. On bytes in another one, such as UTF-16 under `-a`, they
// can make different lines equal. The verdict stands, since the options asked for it, but it comes with a warning.
import {type Both, SIDES} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {type LineRange} from '../model/range.js'
import {type Text} from '../text/text.js'
import {encodingOfBom} from '../text/unicode.js'
import {isValidStretch} from '../text/validity.js'

/** Whether a line is UTF-16, UTF-32 or ISO-2022-JP, whose characters are made of bytes that pass for ASCII. */
function isDisguised(text: Text, start: number, end: number): boolean {
  if (start === 0 && encodingOfBom(text.source)?.unitBytes) return true
  // A wide line feed has a NUL on one side or the other: `0a 00` or `00 0a`.
  const isNul = (offset: number): boolean => offset >= 0 && offset < text.size && text.byteAt(offset) === 0
  if (start > 0 && (isNul(start - 2) || isNul(start))) return true
  return isNul(end - 2) || isNul(end) || hasShift(text, start, end)
}

/** Whether a stretch has `ESC $`, with which ISO-2022-JP shifts to kanji. */
function hasShift(text: Text, start: number, end: number): boolean {
  for (let offset = start; offset < end;) {
    const at = text.seek(offset, 2)
    const length = text.ahead(offset, end)
    const passed = text.kernel.findDisguise(at, at + length) - at
    if (passed < length && text.memory[at + passed] !== 0) return true
    offset += Math.min(passed + 1, length)
  }
  return false
}

/** Warns if a line that an option set aside can't be read. `byPattern` also asks that all its bytes be valid. */
export function doubtLine(text: Text, range: LineRange, byPattern: boolean, notifier: Notifier): void {
  const {startOffset, endOffset} = range
  const {path, charset} = text
  const isUnreadable =
    isDisguised(text, startOffset, endOffset) || (byPattern && !isValidStretch(text, startOffset, endOffset, charset))
  if (isUnreadable) notifier.notify({kind: 'equated blindly', path, line: range.start + 1, local: charset.name})
}

/** The same for two lines that are not the same bytes, and were found equal. */
export function doubtPair(texts: Both<Text>, lines: Both<LineRange>, byPattern: boolean, notifier: Notifier): void {
  for (const side of SIDES) doubtLine(texts[side], lines[side], byPattern, notifier)
}
