// An entry's size and metadata as hexadecimal digits, two of which pack into a byte. That saves two baselines of a
// million entries 40 MB. `size=2 mode=0644 time=-1.5 link=x` gives `2a0644aaac1b5f78`.
import {fromByteString, type Recorded, toByteString} from './recorded.js'

export type Facts = Omit<Recorded, 'digest' | 'kind'>

const [SEPARATOR, DOT, MINUS, LINK] = ['a', 'b', 'c', 'f']

/** Empty if there are none, as in a list of digests. */
export function encodeFacts({size, mode = '', uid = '', gid = '', time = '', link = ''}: Facts): string {
  if (size === undefined && !(mode || uid || gid || time || link)) return ''
  const numbers = `${size ?? ''}${SEPARATOR}${mode}${SEPARATOR}${uid}${SEPARATOR}${gid}${SEPARATOR}${time.replace('.', DOT).replace('-', MINUS)}`
  const padding = numbers.length % 2 === 0 ? SEPARATOR : ''
  return numbers + padding + LINK + (link && fromByteString(link).toString('hex'))
}

export function decodeFacts(encoded: string): Facts {
  const linkAt = encoded.indexOf(LINK)
  const [, mode, uid, gid, time] = encoded
    .slice(0, linkAt)
    .split(SEPARATOR)
    .map((fact) => fact || undefined)
  const linkDigits = encoded.slice(linkAt + 1)
  const link = linkDigits === '' ? undefined : toByteString(Buffer.from(linkDigits, 'hex'))
  return {size: decodeSize(encoded), mode, uid, gid, time: time?.replace(DOT, '.').replace(MINUS, '-'), link}
}

/** Every comparison wants this, and few want the rest. */
export function decodeSize(encoded: string): number | undefined {
  const end = encoded.indexOf(SEPARATOR)
  return end > 0 ? Number(encoded.slice(0, end)) : undefined
}
