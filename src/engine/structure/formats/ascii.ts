// The punctuation of the formats, as bytes.
export const BANG = 0x21
export const QUOTE = 0x22
export const HASH = 0x23
export const APOSTROPHE = 0x27
export const COMMA = 0x2c
export const MINUS = 0x2d
export const SLASH = 0x2f
export const COLON = 0x3a
export const SEMICOLON = 0x3b
export const LESS = 0x3c
export const EQUALS = 0x3d
export const GREATER = 0x3e
export const AT = 0x40
export const OPEN_BRACKET = 0x5b
export const BACKSLASH = 0x5c
export const CLOSE_BRACKET = 0x5d
export const OPEN_BRACE = 0x7b
export const CLOSE_BRACE = 0x7d

/** A table with 1 for each byte that is in a class of characters. */
export function byteSet(members: RegExp): Uint8Array {
  return Uint8Array.from({length: 256}, (_, byte) => Number(members.test(String.fromCharCode(byte))))
}

export const WHITE_SPACE = byteSet(/[ \t\r\n]/)

export const INDENTATION = byteSet(/[ \t]/)
export const IN_LINE = byteSet(/[^\r\n]/)

/** White space within a line, and the CR of a CRLF. */
export const BLANKS = byteSet(/[ \t\r]/)
