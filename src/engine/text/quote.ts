/* eslint-disable no-control-regex -- control characters are this file's subject */

const SHORT_ESCAPES = new Map(
  Object.entries({'\x07': 'a', '\b': 'b', '\t': 't', '\n': 'n', '\v': 'v', '\f': 'f', '\r': 'r', '"': '"', '\\': '\\'}),
)

/** A name as it is, or as a C string if it holds a control character, so that it can't forge a line of output. */
export function quote(name: string): string {
  if (!/[\0-\x1f\x7f]/.test(name)) return name
  const escape = (special: string): string =>
    `\\${SHORT_ESCAPES.get(special) ?? special.charCodeAt(0).toString(8).padStart(3, '0')}`
  return `"${name.replaceAll(/[\0-\x1f\x7f"\\]/g, escape)}"`
}

/** Every code unit as JSON would escape it. */
export function escapeUnits(text: string): string {
  return text.replaceAll(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
