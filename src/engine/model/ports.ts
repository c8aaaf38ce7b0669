// What the engine needs from the world. The platform layer implements these.
import {type Both} from './both.js'

/** Bytes that can be read at any offset, any number of times. */
export interface ByteSource {
  readonly size: number

  /** Copies exactly `length` bytes from `offset` to `target[at]` and on, or throws a `Trouble`. */
  read(target: Uint8Array, at: number, length: number, offset: number): void
}

export interface ByteSink {
  /** Takes all of `bytes` before it returns, or throws. It must not keep them. */
  write(bytes: Uint8Array): void
}

/** Room for bytes that are written once and then read as a source. */
export interface Scratch extends ByteSink, ByteSource {
  close(): void
}

export interface OpenFile {
  /** Reading waits until the first call, so that both sides are open before either is drained. */
  contents(): ByteSource
  modified(): Date
  close(): void
}

/** In the words of the message `File A is a … while file B is a …`. */
export type FileKind =
  'block special file' | 'character special file' | 'directory' | 'fifo' | 'regular file' | 'socket'

export interface FileStatus {
  readonly kind: FileKind
  readonly empty: boolean
  /** Equal for two paths exactly when they lead to the same file. */
  readonly identity: string
}

export interface DirectoryEntry {
  readonly name: string
  /** True if the listing itself says so. Links and everything else need `inspect`. */
  readonly isRegularFile: boolean
}

/** Paths and names are strings that lose no byte; see `Names`. Failures are thrown as a `Trouble`. */
export interface FileSystem {
  /** Whether names that differ only in case are the same name. */
  readonly ignoresCase: boolean

  /** Follows symbolic links. */
  inspect(path: string): FileStatus
  list(directory: string): DirectoryEntry[]
  /** For what was listed or inspected as a regular file. It does not wait if that has since become a FIFO. */
  openRegular(path: string): OpenFile
  join(directory: string, name: string): string
}

/** A shortcut through trees, where most pairs are small files with the same bytes. */
export interface Screener {
  screen(pairs: ReadonlyArray<Both<string> | undefined>): Screen
}

export interface Screen {
  /** True only if the pair's bytes were compared and are the same; false says nothing. Ask in rising order. */
  isIdentical(index: number): boolean
}

/**
 * Paths, labels and other words of the command line. On UNIX they are bytes in no known encoding, so the platform
 * hands them over as strings in a form that only it can turn back.
 */
export interface Names {
  /** The bytes to print. */
  toBytes(name: string): Uint8Array
  /** The characters that the user meant, or nothing if the bytes are no text. */
  toText(name: string): string | undefined
}

/** Told of the steps of a long search as they are taken. */
export type Pulse = (steps: number) => void
