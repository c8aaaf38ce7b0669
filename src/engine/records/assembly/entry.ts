// The places of an entry's fields. ../entries.ts says what they mean.
import {equalTo, LF} from '../../kernel/assembly/block'

export const SIZE = 0
export const TEXT_LENGTH = 4
export const KEY_LENGTH = 8
export const HASH = 12
export const LINK = 16
export const STORED_LENGTH = 20
export const LINE = 24
export const OFFSET = 32
export const TEXT = 40

export const TAKEN: usize = 1

export function after(entry: usize): usize {
  return entry + load<usize>(entry, SIZE)
}

export function textEnd(entry: usize): usize {
  return entry + TEXT + load<usize>(entry, TEXT_LENGTH)
}

/** The end of the first `fields` fields of an entry's text, which must have that many. */
export function keyEnd(entry: usize, fields: i32): usize {
  if (fields === 0) return entry + TEXT
  let block = entry + TEXT
  while (true) {
    for (let feeds = equalTo(block, LF); feeds; feeds &= feeds - 1) {
      fields--
      if (fields === 0) return block + ctz(feeds) + 1
    }
    block += 16
  }
}

/** Fills in the head of an entry whose text has been written up to `written`. Returns the entry's end. */
export function seal(entry: usize, written: usize, line: f64, offset: f64, storedLength: usize): usize {
  const end = (written + 7) & ~7
  store<usize>(entry, end - entry, SIZE)
  store<usize>(entry, written - entry - TEXT, TEXT_LENGTH)
  store<usize>(entry, storedLength, STORED_LENGTH)
  store<f64>(entry, line, LINE)
  store<f64>(entry, offset, OFFSET)
  return end
}
