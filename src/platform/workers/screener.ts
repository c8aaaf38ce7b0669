import {type Worker} from 'node:worker_threads'
import {type Both} from '../../engine/model/both.js'
import {type Screen, type Screener} from '../../engine/model/ports.js'
import {os, workerThreads} from '../libraries.js'
import {hasRawBytes} from '../fs/raw-names.js'
import {type Batch, createSameBytesTest, screenInWorker} from './same-bytes.js'

/** Starting a thread takes about as long as screening this many pairs. */
const PAIRS_WORTH_A_THREAD = 2000

const UNCLAIMED = 0
const CLAIMED = 1
const IDENTICAL = 2

/**
 * Screens pairs as they are asked for, and in a large tree has a second thread start on each batch from its far end.
 * Nothing ever waits for that thread, so one that is slow, or fails to start, changes only the time taken.
 */
export class ThreadedScreener implements Screener {
  private worker: Worker | undefined
  private pairsSeen = 0
  private sameBytes: ((before: string, after: string) => boolean) | undefined

  constructor(
    private mayUseThread: boolean,
    private readonly onWork: () => void,
  ) {}

  screen(pairs: ReadonlyArray<Both<string> | undefined>): Screen {
    // Names with raw bytes take the long way. An empty path can't be opened, so it is never called identical.
    const paths = pairs.flatMap((pair) =>
      pair && !hasRawBytes(pair.before + pair.after) ? [pair.before, pair.after] : ['', ''],
    )
    const states = new Uint8Array(new SharedArrayBuffer(pairs.length))
    this.pairsSeen += pairs.length
    if (this.mayUseThread && this.pairsSeen >= PAIRS_WORTH_A_THREAD) this.startWorker()
    this.worker?.postMessage({paths: paths.join('\0'), states} satisfies Batch)

    const sameBytes = (this.sameBytes ??= createSameBytesTest())
    return {
      isIdentical: (index) => {
        this.onWork()
        const state = Atomics.compareExchange(states, index, UNCLAIMED, CLAIMED)
        return state === UNCLAIMED ? sameBytes(paths[2 * index], paths[2 * index + 1]) : state === IDENTICAL
      },
    }
  }

  async close(): Promise<void> {
    await this.worker?.terminate()
  }

  private startWorker(): void {
    this.mayUseThread = false
    if (os().availableParallelism() < 2) return
    // The thread gets its code as text, so that it needs no file of its own, which diff.exe could not give it.
    const states = JSON.stringify({UNCLAIMED, CLAIMED, IDENTICAL})
    const code = `(${String(screenInWorker)})((${String(createSameBytesTest)})(), ${states})`
    try {
      this.worker = new (workerThreads().Worker)(code, {env: {}, eval: true, execArgv: [], stderr: true, stdout: true})
      this.worker.on('error', () => {})
    } catch {
      // The system allows no more threads.
    }
  }
}
