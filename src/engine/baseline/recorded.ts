// What a baseline or a list of digests records.
import {type FileKind} from '../model/files.js'

/** One character for each byte. Paths are held so, because a UNIX name is bytes in no known encoding. */
export type ByteString = string

/** What is known of a file or folder, in mtree's spelling. A list of digests knows only `kind` and `digest`. */
export interface Recorded {
  readonly kind: FileKind
  /** In octal. */
  readonly mode?: string
  readonly uid?: string
  readonly gid?: string
  /** Seconds since 1970, a dot, and a count of nanoseconds. */
  readonly time?: string
  readonly size?: number
  readonly link?: ByteString
  /** In hexadecimal. */
  readonly digest?: string
}

/** The options of a save that hold again when it is compared. A glob is in UTF-8, if it was text at all. */
export interface Rules {
  readonly exclude: readonly ByteString[]
  /** With `/` between names. */
  readonly excludePath: readonly ByteString[]
  readonly include: readonly ByteString[]
  /** Whether the globs match letters of either case. */
  readonly ignoresCase: boolean
  readonly noDereference: boolean
}

export interface Header {
  /** If so, names are characters, held in UTF-8. If not, they are the bytes that a UNIX file system had. */
  readonly isFromWindows: boolean
  /** The folder of the tree that the baseline was saved in. Saving changes its time, so that is not recorded. */
  readonly savedIn?: ByteString
  /** A list of digests has none. */
  readonly rules?: Rules
}

export function toByteString(bytes: Uint8Array): ByteString {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
}

export const fromByteString = (bytes: ByteString): Buffer => Buffer.from(bytes, 'latin1')

export const isAscii = (text: string): boolean => !/[\x80-\uffff]/.test(text)

export const encodeUtf8 = (text: string): ByteString => (isAscii(text) ? text : toByteString(Buffer.from(text)))
