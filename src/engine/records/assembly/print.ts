// Prints the changes that need no escapes, in the form of reports/text/records.ts. Each function that writes takes the
// address to write at and returns the next, or 0 if it met a byte that is not for it to print.
import {
  between,
  beyondAscii,
  copyBlock,
  CR,
  equalTo,
  equalToAny,
  LF,
  SPACE,
  TAB,
  within,
} from '../../kernel/assembly/block'
import {commonPrefix} from '../../kernel/assembly/compare'
import {stopAt} from '../../kernel/assembly/stop'
import {after, LINE, OFFSET, STORED_LENGTH, TEXT, textEnd} from './entry'

const BANG: u8 = 0x21
const QUOTE: u8 = 0x22
const COMMA: u8 = 0x2c
const DASH: u8 = 0x2d
const COLON: u8 = 0x3a
const EQUALS: u8 = 0x3d
const GREATER: u8 = 0x3e
const BACKSLASH: u8 = 0x5c
const DEL: u8 = 0x7f
const ZERO = 0x30

/** Room for the signs and the line numbers of a change, or for the signs around a field. */
const SIGN_BYTES = 32

let mark: u8 = 0
let areLines = false
let names: usize = 0
let namesEnd: usize = 0
let keyCount = 0

/** The bytes beyond ASCII in a block are refused where this mask has a bit. */
let refusedBeyondAscii = 0

export function setChangeForm(sideMark: u8, lines: bool, columns: usize, columnsEnd: usize, keys: i32): void {
  mark = sideMark
  areLines = lines
  names = columns
  namesEnd = columnsEnd
  keyCount = keys
}

/** The controls of a block but tab, those of UTF-8's C1 range too, and 0xFF, which stands for no text. */
function unprintable(at: usize): i32 {
  const c0 = between(at, 0, 0x1f) & ~equalTo(at, TAB)
  const c1 = equalTo(at, 0xc2) & between(at + 1, 0x80, 0x9f)
  return c0 | c1 | equalToAny(at, DEL, 0xff, 0xff) | (beyondAscii(at) & refusedBeyondAscii)
}

function writeText(to: usize, at: usize, end: usize): usize {
  const length = end - at
  for (let done: usize = 0; done < length; done += 16) {
    if (inline.always(unprintable(at + done)) & within(at + done, end)) return 0
    copyBlock(to + done, at + done)
  }
  return to + length
}

/** A field or a name that is the same as a JSON string's contents. */
function writeField(to: usize, at: usize, end: usize): usize {
  for (let block = at; block < end; block += 16) {
    if (equalToAny(block, QUOTE, BACKSLASH, TAB) & within(block, end)) return 0
  }
  return writeText(to, at, end)
}

function writeByte(to: usize, byte: u8): usize {
  store<u8>(to, byte)
  return to + 1
}

function writeTwo(to: usize, first: u8, second: u8): usize {
  return writeByte(writeByte(to, first), second)
}

function writeLineNumber(to: usize, entry: usize): usize {
  const line = u32(load<f64>(entry, LINE))
  let end = to + 1
  for (let rest = line; rest >= 10; rest /= 10) end++
  let digit = end
  for (let rest = line; digit > to; rest /= 10) {
    digit--
    store<u8>(digit, ZERO + (rest % 10))
  }
  return end
}

function hasHugeLineNumber(entry: usize): bool {
  return load<f64>(entry, LINE) > f64(i32.MAX_VALUE)
}

/** `< 3: 2,nut,20`. The record's line end must be in the window too, since a CR before no LF is a control. */
function writeRecord(to: usize, limit: usize, entry: usize, window: usize, windowEnd: usize, origin: f64): usize {
  const length = load<usize>(entry, STORED_LENGTH)
  const address = load<f64>(entry, OFFSET) - origin
  if (address < f64(window) || address + f64(length) >= f64(windowEnd) || to + SIGN_BYTES + length > limit) return 0
  const record = usize(address)
  const hasCr = areLines && length > 0 && load<u8>(record + length - 1) === CR

  to = writeTwo(to, mark, SPACE)
  to = writeLineNumber(to, entry)
  to = writeTwo(to, COLON, SPACE)
  to = writeText(to, record, record + length - usize(hasCr))
  if (!to) return 0
  return hasCr ? writeTwo(to, CR, LF) : writeByte(to, LF)
}

function fieldEnd(at: usize): usize {
  while (!equalTo(at, LF)) at += 16
  return at + ctz(equalTo(at, LF))
}

function writeQuoted(to: usize, field: usize): usize {
  to = writeByte(to, QUOTE)
  to = writeField(to, field, fieldEnd(field))
  return to ? writeByte(to, QUOTE) : 0
}

/** `id=1` */
function writeKeyField(to: usize, name: usize, field: usize): usize {
  to = writeField(to, name, fieldEnd(name))
  if (!to) return 0
  to = writeByte(to, EQUALS)
  return writeField(to, field, fieldEnd(field))
}

/** `  price: "100" -> "120"` */
function writeChangedField(to: usize, name: usize, oldField: usize, newField: usize): usize {
  to = writeTwo(to, SPACE, SPACE)
  to = writeField(to, name, fieldEnd(name))
  if (!to) return 0
  to = writeTwo(to, COLON, SPACE)
  to = writeQuoted(to, oldField)
  if (!to) return 0
  to = writeTwo(to, SPACE, DASH)
  to = writeTwo(to, GREATER, SPACE)
  to = writeQuoted(to, newField)
  return to ? writeByte(to, LF) : 0
}

/** `! 2,4: id=1`, and a line for each field that differs. Both records must have one field for each name. */
function writePair(to: usize, limit: usize, entry: usize, partner: usize): usize {
  if (hasHugeLineNumber(partner)) return 0
  const mostForField = after(entry) - entry + namesEnd - names + SIGN_BYTES
  to = writeTwo(to, BANG, SPACE)
  to = writeLineNumber(to, entry)
  to = writeByte(to, COMMA)
  to = writeLineNumber(to, partner)

  let oldField = entry + TEXT
  let newField = partner + TEXT
  let column = 0
  for (let name = names; name < namesEnd; name = fieldEnd(name) + 1) {
    if (oldField === textEnd(entry) || newField === textEnd(partner) || to + mostForField > limit) return 0
    const oldLength = i32(fieldEnd(oldField) + 1 - oldField)
    const newLength = i32(fieldEnd(newField) + 1 - newField)
    if (column < keyCount) {
      to = writeTwo(to, column === 0 ? COLON : COMMA, SPACE)
      to = writeKeyField(to, name, oldField)
    } else if (commonPrefix(oldField, newField, oldLength) < oldLength) {
      to = writeChangedField(to, name, oldField, newField)
    }
    if (!to) return 0
    column++
    if (column === keyCount) to = writeByte(to, LF)
    oldField += oldLength
    newField += newLength
  }
  return oldField === textEnd(entry) && newField === textEnd(partner) ? to : 0
}

export function printChanges(
  at: usize,
  end: usize,
  window: usize,
  windowEnd: usize,
  origin: f64,
  isAsciiOnly: bool,
  to: usize,
  limit: usize,
): usize {
  refusedBeyondAscii = isAsciiOnly ? -1 : 0
  for (; at < end && to + SIGN_BYTES <= limit && !hasHugeLineNumber(at); at = after(at)) {
    const partner = (textEnd(at) + 7) & ~7
    const written =
      partner < after(at) ? writePair(to, limit, at, partner) : writeRecord(to, limit, at, window, windowEnd, origin)
    if (!written) break
    to = written
  }
  stopAt(at)
  return to
}
