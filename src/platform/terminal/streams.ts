import {fstatSync, writeSync} from 'node:fs'
import {type ByteSink} from '../../engine/model/ports.js'
import {writeAll} from '../fs/descriptors.js'
import {type Host} from '../host.js'
import {tty} from '../libraries.js'
import {errorCode, strerror} from '../fs/system-errors.js'

export const STDIN = 0
export const STDOUT = 1
export const STDERR = 2

/** Standard output takes no more. Unlike a `Trouble`, this ends the run. */
export class OutputFailure extends Error {
  /** The reader has gone, which needs no message. */
  readonly quiet: boolean

  constructor(cause: unknown) {
    super(`standard output: ${strerror(cause)}`)
    this.quiet = ['ECONNRESET', 'EOF', 'EPIPE'].includes(errorCode(cause) ?? '')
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
        throw (failure = new OutputFailure(error))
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

export function isTerminal(fd: number): boolean {
  try {
    // Loading `node:tty` takes milliseconds, and a file or a pipe is ruled out without it.
    return fstatSync(fd).isCharacterDevice() && tty().isatty(fd)
  } catch {
    return false
  }
}

/** Whether `fd` is a terminal that takes escape sequences. */
export function isCapableTerminal(fd: typeof STDERR | typeof STDOUT, {env, isWindows}: Host): boolean {
  if (env.TERM === 'dumb' || !isTerminal(fd)) return false
  // A Windows console takes them only after Node has opened it as a stream, and only from Windows 10 on.
  return !isWindows || (fd === STDOUT ? process.stdout : process.stderr).getColorDepth({}) > 4
}
