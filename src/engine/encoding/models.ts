// How surprising a text is in a language, in bits. Many encodings fit a few bytes, but a wrong one makes rare characters
// in odd places. The figures are rounded estimates of how often each class of character occurs; only the differences
// between readings of the same bytes count.

/** The bits of one character beyond ASCII, given its neighbours. At an edge the neighbour is a space. */
export type Model = (letter: string, previous: string, next: string) => number

/** One reading may take for a second byte what another takes for ASCII, so that has its price too. */
const ASCII_BITS = 5

/** A byte that is part of no character. */
const FAULT_BITS = 28

/** For the rarest characters that an encoding has. */
export const RARE_BITS = 21

export const isAscii = (letter: string): boolean => letter < '\x80'
export const isSmallAscii = (letter: string): boolean => letter >= 'a' && letter <= 'z'
export const isAsciiLetter = (letter: string): boolean => isSmallAscii(letter) || (letter >= 'A' && letter <= 'Z')
export const isLetter = (letter: string): boolean => /\p{L}/u.test(letter)

/** The bits of a text under the model that suits it best. Faults are U+FFFD in `text`. */
export function bitsOf(text: string, models: readonly Model[]): number {
  const letters = [' ', ...text, ' ']
  return Math.min(...models.map((model) => sumBits(letters, model)))
}

function sumBits(letters: readonly string[], model: Model): number {
  let bits = 0
  for (let at = 1; at < letters.length - 1; at++) {
    const letter = letters[at]
    if (isAscii(letter)) bits += ASCII_BITS
    else if (letter === '\ufffd') bits += FAULT_BITS
    else bits += model(letter, letters[at - 1], letters[at + 1])
  }
  return bits
}
