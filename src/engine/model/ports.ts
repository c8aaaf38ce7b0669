// What the engine needs from the world, apart from files (see `files.ts`). The platform implements these.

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

/** Room for bytes that are appended, and can be read back at any time. */
export interface Scratch extends ByteSink, ByteSource {
  close(): void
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
  /** Characters as a name that prints them in the local encoding. A `sealed` name among them stays as it is. */
  fromText(text: string): string
  sealed(name: string): string
}

/** Told of the steps of a long search as they are taken. */
export type OnSteps = (steps: number) => void

export type KernelName = 'bytes' | 'records' | 'search'

export interface KernelMemory {
  /** Replaced whenever the memory grows, which voids all views of it. */
  readonly buffer: ArrayBuffer
  grow(pages: number): number
}

/** Gives the compiled kernels: as WebAssembly where that can run, and otherwise as JavaScript. */
export interface KernelLoader {
  /** `Loops` is the caller's word for what the kernel exports. Its memory may hold anything. */
  load<Loops>(name: KernelName, onSteps?: OnSteps): Loops & {readonly memory: KernelMemory}
}
