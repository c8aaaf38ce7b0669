// Numbers as people write them, compared exactly. In binary, 0.4 - 0.3 is more than 0.1.

const NUMBER = /^ *([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:e([+-]?\d{1,3}))? *$/i

/** `digits` times ten to the power of `exponent`. */
export interface Decimal {
  readonly digits: bigint
  readonly exponent: number
}

export const ZERO: Decimal = {digits: 0n, exponent: 0}

export const isNumber = (text: string): boolean => NUMBER.test(text)

export function parseDecimal(text: string): Decimal | undefined {
  const match = NUMBER.exec(text)
  if (!match) return undefined
  const [, sign, whole, fraction = '', exponent = '0'] = match
  return {digits: BigInt(sign + whole + fraction), exponent: Number(exponent) - fraction.length}
}

/** Whether two fields are the same, or are numbers that differ by no more than `tolerance`. */
export function areWithin(first: string, second: string, tolerance: Decimal | undefined): boolean {
  if (first === second) return true
  if (!tolerance) return false
  const a = parseDecimal(first)
  const b = parseDecimal(second)
  if (!a || !b) return false
  const least = Math.min(a.exponent, b.exponent, tolerance.exponent)
  const scaled = ({digits, exponent}: Decimal): bigint => digits * 10n ** BigInt(exponent - least)
  const difference = scaled(a) - scaled(b)
  return (difference < 0n ? -difference : difference) <= scaled(tolerance)
}
