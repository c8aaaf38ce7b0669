import {fstatSync, type Stats, writeSync} from 'node:fs'
import {type ByteSink} from '../../engine/model/ports.js'
import {type Trouble} from '../../engine/model/trouble.js'
import {writeAll} from '../fs/descriptors.js'
import {errorCode, toTrouble} from '../fs/system-errors.js'
import {type Host} from '../host.js'
import {tty} from '../libraries.js'

export const STDIN = 0
export const STDOUT = 1
export const STDERR = 2

/** Standard output takes no more. Unlike a `Trouble`, this ends the run. */
export class OutputFailure extends Error {
  readonly trouble: Trouble
  /** The reader has gone, which needs no message. */
  readonly quiet: boolean

  /** A socket's reader that has gone gives `ECONNRESET`. So does a Windows share that drops, which must be told. */
  constructor(cause: unknown, isSocket: boolean) {
    super('standard output')
    this.trouble = toTrouble(cause, this.message)
    const code = errorCode(cause)
    this.quiet = code === 'EPIPE' || code === 'EOF' || (code === 'ECONNRESET' && isSocket)
  }
}

/** Writes to the descriptor itself: `process.stdout` may queue, and reports failures too late to set a status. */
export function standardOutput(): ByteSink {
  let failure: OutputFailure | undefined
  return {
    write(bytes): void {
      if (failure) throw failure
      try {
        writeAll(STDOUT, bytes)
      } catch (error) {
        const isSocket = statusOf(STDOUT)?.isSocket() ?? false
        failure = new OutputFailure(error, isSocket)
        throw failure
      }
    },
  }
}

export const standardError: ByteSink = {
  write(bytes): void {
    try {
      writeAll(STDERR, bytes)
    } catch {
      // There is nowhere left to say so, and the exit status does not depend on it.
    }
  },
}

/** True of `/dev/full`, and of a descriptor that is not open for writing. */
export function refusesEmptyWrite(fd: number): boolean {
  try {
    writeSync(fd, '')
    return false
  } catch {
    return true
  }
}

export function statusOf(fd: number): Stats | undefined {
  try {
    return fstatSync(fd)
  } catch {
    return undefined
  }
}

/** Linux's number for `/dev/null`, which is what a scheduled job's streams mostly are. */
const NULL_DEVICE = 0x103

export function isTerminal(fd: number): boolean {
  // Loading `node:tty` takes milliseconds, and most streams are ruled out without it.
  const status = statusOf(fd)
  if (!status?.isCharacterDevice()) return false
  if (process.platform === 'linux' && status.rdev === NULL_DEVICE) return false
  return tty().isatty(fd)
}

/** The 16 colours of a Windows console that knows no escape sequences. */
const OLD_CONSOLE_COLOUR_BITS = 4

/**
 * Whether `fd` is a terminal that takes escape sequences. Asking also makes it take them: libuv switches a Windows
 * console to its escape mode when Node opens it as a stream, which works from Windows 10 on.
 */
export function prepareForEscapes(fd: typeof STDERR | typeof STDOUT, {env, isWindows}: Host): boolean {
  if (!isTerminal(fd) || env.TERM === 'dumb') return false
  if (!isWindows) return true
  const stream = fd === STDOUT ? process.stdout : process.stderr
  return stream.getColorDepth({}) > OLD_CONSOLE_COLOUR_BITS
}
