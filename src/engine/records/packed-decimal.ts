// COBOL's COMP-3: a digit in each nibble, and the sign in the last.

/** C is plus, D is minus, and F stands where a number has no sign. */
const PACKED = /^(\d+)([cdf])$/

/** The number as text: `45 4D` is `-454`. Nothing if the bytes are no packed decimal. */
export function unpack(bytes: Buffer): string | undefined {
  const match = PACKED.exec(bytes.toString('hex'))
  if (!match) return undefined
  const [, padded, sign] = match
  const digits = padded.replace(/^0+(?=\d)/, '')
  return sign === 'd' && digits !== '0' ? `-${digits}` : digits
}
