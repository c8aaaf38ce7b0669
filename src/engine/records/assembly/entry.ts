// The places of an entry's fields. ../entries.ts says what they mean.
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

/** Fills in the head of an entry whose text has been written up to `textEnd`. Returns the entry's end. */
export function seal(entry: usize, textEnd: usize, line: f64, offset: f64, storedLength: usize): usize {
  const end = (textEnd + 7) & ~7
  store<usize>(entry, end - entry, SIZE)
  store<usize>(entry, textEnd - entry - TEXT, TEXT_LENGTH)
  store<usize>(entry, storedLength, STORED_LENGTH)
  store<f64>(entry, line, LINE)
  store<f64>(entry, offset, OFFSET)
  return end
}
