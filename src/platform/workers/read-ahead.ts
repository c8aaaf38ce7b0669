import {type Both, forBoth} from '../../engine/model/both.js'
import {type Listing, listingOf, type Pending, type ReadAhead} from '../../engine/model/files.js'
import {type Disk} from '../fs/file-system.js'
import {hasRawBytes} from '../fs/raw-names.js'
import {Board, SLOT_COUNT} from './board.js'
import {Crew} from './crew.js'
import {listRequest, readFlags, readListings, screenPair, screenRequest, sift} from './jobs.js'

/** A helper that has not answered by now is stuck or gone, and the main thread does its job again. */
const PATIENCE_MS = 2000

/** The calls that sifting two directories is expected to make. */
const SIFT_CALLS = 24

interface Job<T = unknown> {
  /** The calls that name a path, which are the slow ones on a share. It may be a guess. */
  readonly calls: number
  readonly request: () => string
  readonly parse: (answer: string) => T
  /** Gives the answer, and the calls that it really took. */
  readonly doHere: () => [T, number]
  slot?: number
  /** Set once the main thread has done the job, perhaps out of turn. */
  outcome?: Pending<T>
}

/**
 * Serves a walk's requests on helper threads, if the tree is large or its calls are slow. The main thread does any
 * job that no helper has claimed by the time it is needed, so the answers never depend on the helpers.
 */
export class ThreadedReadAhead implements ReadAhead {
  /** How many jobs helpers have answered. */
  helped = 0
  private madeBoard: Board | undefined
  private readonly crew = new Crew(() => this.board)
  private readonly freeSlots = Array.from({length: SLOT_COUNT}, (_, index) => SLOT_COUNT - 1 - index)
  /** Jobs that are not yet on the board, and those that are; the oldest first. */
  private readonly unposted = new Set<Job>()
  private readonly posted = new Set<Job>()
  private backlog = 0

  constructor(
    private readonly disk: Disk,
    private readonly onWork: () => void,
  ) {}

  list(directories: Both<string>, maySift: boolean): Pending<Both<Listing>> {
    const sifts = maySift && !hasRawBytes(directories.before + directories.after)
    const doHere = (): [Both<Listing>, number] => {
      const whole = forBoth((side) => listingOf(this.disk.list(directories[side])))
      const [listings, pairs] = sifts ? sift(directories, whole) : [whole, 0]
      return [listings, 2 + 2 * pairs]
    }
    const calls = sifts ? SIFT_CALLS : 2
    return this.submit({calls, request: () => listRequest(directories, sifts), parse: readListings, doHere})
  }

  screen(pairs: ReadonlyArray<Both<string>>): Pending<Uint8Array> {
    const {disk} = this
    const calls = 2 * pairs.length
    const doHere = (): [Uint8Array, number] => [
      new Uint8Array(pairs.length).map((_, at) =>
        screenPair(disk.native(pairs[at].before), disk.native(pairs[at].after)),
      ),
      calls,
    ]
    return this.submit({calls, request: () => screenRequest(pairs), parse: readFlags, doHere})
  }

  close(): void {
    this.crew.dismiss()
  }

  private get board(): Board {
    return (this.madeBoard ??= new Board())
  }

  private submit<T>(job: Job<T>): Pending<T> {
    this.unposted.add(job)
    this.backlog += job.calls
    this.post(job.calls)
    return () => this.collect(job)
  }

  private post(newCalls: number): void {
    this.crew.grow(newCalls, this.backlog)
    if (this.crew.size === 0) return
    for (const job of this.unposted) {
      if (this.freeSlots.length === 0) return
      this.unposted.delete(job)
      // The board carries UTF-8, so other bytes stay with the main thread.
      const request = job.request()
      const slot = hasRawBytes(request) ? undefined : this.freeSlots.pop()
      if (slot === undefined) continue
      job.slot = slot
      this.posted.add(job)
      this.board.post(slot, request)
    }
  }

  private collect<T>(job: Job<T>): T {
    this.onWork()
    this.unposted.delete(job)
    this.post(0)
    this.backlog -= job.calls
    const answer = job.slot === undefined ? undefined : this.awaitAnswer(job, job.slot)
    if (answer === undefined) return (job.outcome ?? this.doHere(job))()
    this.helped++
    return job.parse(answer)
  }

  private awaitAnswer(job: Job, slot: number): string | undefined {
    const {board} = this
    if (this.takeBack(job)) return undefined
    this.posted.delete(job)
    for (const other of this.posted) {
      if (board.isDone(slot, 0)) break
      if (this.takeBack(other)) other.outcome = this.doHere(other)
    }

    // The slot of a job that is given up is never used again, since its helper may yet write to it.
    if (!board.isDone(slot, PATIENCE_MS)) return undefined
    this.freeSlots.push(slot)
    return board.read(slot)
  }

  /** Takes a job off the board, unless a helper has claimed it. */
  private takeBack(job: Job): boolean {
    if (job.slot === undefined || !this.board.claim(job.slot)) return false
    this.freeSlots.push(job.slot)
    this.posted.delete(job)
    job.slot = undefined
    return true
  }

  /** Trouble is kept for the job's own turn. */
  private doHere<T>(job: Job<T>): Pending<T> {
    const started = process.uptime()
    try {
      const [value, calls] = job.doHere()
      this.crew.timed(calls, 1000 * (process.uptime() - started))
      return () => value
    } catch (error) {
      return () => {
        throw error
      }
    }
  }
}
