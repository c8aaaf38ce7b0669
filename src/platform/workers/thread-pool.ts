import {type Worker} from 'node:worker_threads'
import {addressSpaceLeft} from '../address-space.js'
import {os, workerThreads} from '../libraries.js'
import {type Board} from './board.js'
import {code} from './helper-code.js'

/** On a local disk, starting a thread takes about as long as this many calls. */
const CALLS_WORTH_A_THREAD = 1500

/** More threads than this only contend for the kernel's locks, where calls are quick. */
const MAX_BUSY_THREADS = 3

/** Where calls are slow, threads mostly wait, and the bound is memory: each takes some 8 MB. */
const MAX_WAITING_THREADS = 16

/** Threads that hash take more, and so does the baseline or the report that they work for. */
const MAX_HASHING_THREADS = 10

/** Starting takes processor time. Threads that all started at once would all be late. */
const MAX_STARTING_THREADS = 4

/** A call that takes longer has gone to a disk or over a network. */
const SLOW_CALL_MS = 0.25

/** So many slow steps in a row are no accident. */
const SLOW_STEPS = 8

/** Where calls are slow, a thread is started for each so much waiting that lies ahead. */
const MS_WORTH_A_THREAD = 20

/** A thread reserves hundreds of megabytes of addresses, and V8 aborts if they are refused. */
const THREAD_ADDRESS_BYTES = 2 ** 30

/** What a helper thread starts with. */
export interface HelperData {
  readonly memory: SharedArrayBuffer
  readonly isWindows: boolean
}

/** Decides how many helper threads a walk has. It looks at the clock, which can change only the time taken. */
export class ThreadPool {
  /** Whether any job has had a digest to make. */
  hashes = false
  private readonly workers: Worker[] = []
  private callsSeen = 0
  private slowSteps = 0
  private callMs = 0
  private refused = false
  private processors: number | undefined

  constructor(
    private readonly board: () => Board,
    private readonly isWindows: boolean,
  ) {}

  get size(): number {
    return this.workers.length
  }

  get callsAreSlow(): boolean {
    return this.slowSteps >= SLOW_STEPS
  }

  /** The main thread has done a step of a job itself. */
  timed(calls: number, milliseconds: number): void {
    if (this.callsAreSlow || calls === 0) return
    this.callMs = milliseconds / calls
    this.slowSteps = this.callMs > SLOW_CALL_MS ? this.slowSteps + 1 : 0
  }

  /** A job of `calls` calls has been asked for, and `backlog` calls are yet to be made. */
  grow(calls: number, backlog: number): void {
    this.callsSeen += calls
    const wanted = this.callsAreSlow ? this.threadsToWait(backlog) : this.threadsToWork()
    if (this.size >= wanted) return
    const allowed = Math.min(wanted, this.board().helpers + MAX_STARTING_THREADS)
    while (this.size < allowed && !this.refused) this.refused = !this.start()
  }

  close(): void {
    for (const worker of this.workers) worker.terminate().catch(() => {})
  }

  private threadsToWait(backlog: number): number {
    const most = this.hashes ? MAX_HASHING_THREADS : MAX_WAITING_THREADS
    return Math.min(Math.floor((backlog * this.callMs) / MS_WORTH_A_THREAD), most)
  }

  private threadsToWork(): number {
    const worthwhile = Math.floor(this.callsSeen / CALLS_WORTH_A_THREAD)
    if (worthwhile === 0) return 0
    this.processors ??= os().availableParallelism()
    return Math.min(worthwhile, MAX_BUSY_THREADS, this.processors - 1)
  }

  private start(): boolean {
    if (addressSpaceLeft() < (MAX_WAITING_THREADS + 1) * THREAD_ADDRESS_BYTES) return false
    try {
      const workerData: HelperData = {memory: this.board().memory, isWindows: this.isWindows}
      const options = {env: {}, eval: true, execArgv: [], stderr: true, stdout: true, workerData}
      // A thread that mostly waits can afford to collect garbage often, and there are many of those.
      const resourceLimits = this.callsAreSlow ? {maxYoungGenerationSizeMb: 2} : undefined
      const worker = new (workerThreads().Worker)(code, {...options, resourceLimits})
      // A helper that fails changes nothing: its jobs fall to the main thread.
      this.workers.push(worker.on('error', () => {}))
      return true
    } catch {
      return false
    }
  }
}
