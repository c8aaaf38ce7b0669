import {read} from 'node:fs'
import {type OpenFile} from '../../engine/model/files.js'
import {Trouble} from '../../engine/model/trouble.js'
import {LONGEST_WAIT_MS} from '../fs/descriptors.js'
import {type Host} from '../host.js'
import {STDIN} from '../terminal/streams.js'
import {errorCode, toTrouble} from '../fs/system-errors.js'
import {TemporaryFile} from './temporary-file.js'

const CHUNK_BYTES = 256 * 1024
const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const

/**
 * Copies standard input to the manual's temporary file. The copy is asynchronous so that signal handlers can run and
 * remove the file. Once it is filled the file is unlinked and the handlers go, since they could not run during the
 * synchronous comparison: a signal then ends the process at once, with nothing to clean up.
 */
export async function spoolStandardInput(host: Host, onWork: () => void): Promise<OpenFile> {
  let file: TemporaryFile | undefined
  // Windows removes the file by itself, and would turn a signal raised again into status 1.
  const signals = watchSignals(host.isWindows ? [] : SIGNALS, () => file?.unlink())
  try {
    const spool = (file = new TemporaryFile(host))
    await Promise.race([copy(spool, signals, onWork), signals.interruption])
    spool.unlink()
    // One turn of the event loop delivers a signal that came with the last bytes.
    await Promise.race([new Promise(setImmediate), signals.interruption])
    const now = new Date()
    return {contents: () => spool, modified: () => now, close: () => spool.close()}
  } catch (error) {
    file?.close()
    throw toTrouble(error, '-')
  } finally {
    signals.stop()
  }
}

interface SignalWatch {
  /** Rejects on a signal that the process survives, because the host handles it too. */
  readonly interruption: Promise<never>
  readonly stopped: boolean
  stop(): void
}

function watchSignals(signals: readonly NodeJS.Signals[], cleanUp: () => void): SignalWatch {
  let interrupt: (trouble: Trouble) => void
  const watch = {
    interruption: new Promise<never>((_, reject) => (interrupt = reject)),
    stopped: false,
    stop(): void {
      watch.stopped = true
      for (const signal of signals) process.off(signal, onSignal)
    },
  }

  function onSignal(signal: NodeJS.Signals): void {
    cleanUp()
    watch.stop()
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
    interrupt(new Trouble({kind: 'interrupted', signal}))
  }

  for (const signal of signals) process.prependListener(signal, onSignal)
  return watch
}

async function copy(file: TemporaryFile, signals: SignalWatch, onWork: () => void): Promise<void> {
  const chunk = new Uint8Array(CHUNK_BYTES)
  for (let length = await readChunk(chunk); length > 0 && !signals.stopped; length = await readChunk(chunk)) {
    file.write(chunk.subarray(0, length))
    onWork()
  }
}

async function readChunk(chunk: Uint8Array): Promise<number> {
  for (let wait = 1; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    try {
      return await new Promise((resolve, reject) => {
        read(STDIN, chunk, 0, chunk.length, null, (error, length) => (error ? reject(error) : resolve(length)))
      })
    } catch (error) {
      if (errorCode(error) === 'EOF') return 0
      if (errorCode(error) !== 'EAGAIN') throw error
      await new Promise((resolve) => setTimeout(resolve, wait))
    }
  }
}
