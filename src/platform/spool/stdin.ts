import {read} from 'node:fs'
import {type OpenFile} from '../../engine/model/files.js'
import {Trouble} from '../../engine/model/trouble.js'
import {LONGEST_WAIT_MS} from '../fs/descriptors.js'
import {errorCode, toTrouble} from '../fs/system-errors.js'
import {type Host} from '../host.js'
import {ENDING_SIGNALS, raiseIfUnhandled} from '../signals.js'
import {STDIN} from '../terminal/streams.js'
import {TemporaryFile} from './temporary-file.js'

const CHUNK_BYTES = 256 * 1024

/**
 * Copies standard input to the manual's temporary file. The copy is asynchronous so that signal handlers can run and
 * remove the file. Once it is filled the file is unlinked and the handlers go, since they could not run during the
 * synchronous comparison: a signal then ends the process at once, with nothing to clean up.
 */
export async function spoolStandardInput(host: Host, onWork: () => void): Promise<OpenFile> {
  let file: TemporaryFile | undefined
  // The watch starts first, so that there is no moment at which a signal would leave the file behind.
  // Windows removes the file by itself, and would turn a signal raised again into status 1.
  const watch = new SignalWatch(host.isWindows ? [] : ENDING_SIGNALS, () => file?.unlink())
  try {
    file = new TemporaryFile(host)
    await Promise.race([copyInto(file, watch, onWork), watch.interruption])
    file.unlink()
    // One turn of the event loop delivers a signal that came with the last bytes.
    await Promise.race([new Promise(setImmediate), watch.interruption])
    return asOpenFile(file, new Date())
  } catch (error) {
    file?.close()
    throw toTrouble(error, '-')
  } finally {
    watch.stop()
  }
}

function asOpenFile(file: TemporaryFile, modified: Date): OpenFile {
  return {contents: () => file, modified: () => modified, close: () => file.close()}
}

/** Cleans up on a signal, and then lets the signal take its course. */
class SignalWatch {
  /** Rejects on a signal that the process survives, because the host handles it too. */
  readonly interruption: Promise<never>
  isStopped = false
  private interrupt?: (trouble: Trouble) => void

  constructor(
    private readonly signals: readonly NodeJS.Signals[],
    private readonly cleanUp: () => void,
  ) {
    this.interruption = new Promise((_, reject) => {
      this.interrupt = reject
    })
    for (const signal of signals) process.prependListener(signal, this.onSignal)
  }

  stop(): void {
    this.isStopped = true
    for (const signal of this.signals) process.off(signal, this.onSignal)
  }

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.cleanUp()
    this.stop()
    raiseIfUnhandled(signal)
    this.interrupt?.(new Trouble({kind: 'interrupted', signal}))
  }
}

async function copyInto(file: TemporaryFile, watch: SignalWatch, onWork: () => void): Promise<void> {
  const chunk = new Uint8Array(CHUNK_BYTES)
  while (true) {
    const length = await readWhenReady(chunk)
    if (length === 0 || watch.isStopped) return
    file.write(chunk.subarray(0, length))
    onWork()
  }
}

/** Gives the number of bytes read, which is 0 at the end. A non-blocking pipe that is empty is asked ever less often. */
async function readWhenReady(chunk: Uint8Array): Promise<number> {
  for (let wait = 1; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    try {
      return await readOnce(chunk)
    } catch (error) {
      if (errorCode(error) === 'EOF') return 0
      if (errorCode(error) !== 'EAGAIN') throw error
      await new Promise((resolve) => setTimeout(resolve, wait))
    }
  }
}

function readOnce(chunk: Uint8Array): Promise<number> {
  return new Promise((resolve, reject) => {
    read(STDIN, chunk, 0, chunk.length, null, (error, length) => (error ? reject(error) : resolve(length)))
  })
}
