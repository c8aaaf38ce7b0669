// The words of a baseline, version 1, as docs/baselines.md gives them. Users keep these files for years: every later
// release must read them, and any change to what is written needs a new version.
import {type FileKind} from '../model/files.js'
import {type ByteString} from './recorded.js'

export const SIGNATURE = '#mtree'
export const VERSION = '1'
export const VERSION_PREFIX = '# adsh-diff baseline '
export const END_PREFIX = '# end '

export const TYPES: Readonly<Record<FileKind, string>> = {
  'block special file': 'block',
  'character special file': 'char',
  directory: 'dir',
  fifo: 'fifo',
  'regular file': 'file',
  socket: 'socket',
  'symbolic link': 'link',
}

const NANOSECONDS = 1_000_000_000n

/** `a b#` gives `a\040b\043`. The result is ASCII without blanks, so no transfer as text can change it. */
export function escape(bytes: ByteString): string {
  return bytes.replaceAll(/[^!-~]|[#=\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`)
}

/** Nothing if the word is not as `escape` writes them, or stands for a NUL. */
export function unescape(word: string): ByteString | undefined {
  if (!/^[!-~]+$/.test(word)) return undefined
  if (!word.includes('\\')) return word
  if (/\\(?![0-3][0-7]{2})|\\000/.test(word)) return undefined
  return word.replaceAll(/\\(\d{3})/g, (_, octal: string) => String.fromCharCode(Number.parseInt(octal, 8)))
}

/** With nine digits, the count of nanoseconds is also right for a reader that takes it for a decimal fraction. */
export function formatTime(sinceEpoch: bigint): string {
  const fraction = ((sinceEpoch % NANOSECONDS) + NANOSECONDS) % NANOSECONDS
  return `${(sinceEpoch - fraction) / NANOSECONDS}.${String(fraction).padStart(9, '0')}`
}

/** `1.5000000` is one second and 5 ms, and `-1.250000000` is 750 ms before 1970. */
export function parseTime(time: string): bigint {
  const [seconds, fraction = '0'] = time.split('.')
  return BigInt(seconds) * NANOSECONDS + BigInt(fraction)
}
