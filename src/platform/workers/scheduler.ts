import {type Pending} from '../../engine/model/files.js'
import {Board, SLOT_COUNT} from './board.js'
import {type AnswerTo, doJob, type Job, type Request} from './jobs.js'
import {ThreadPool} from './thread-pool.js'

/** A helper that shows no progress for so long is stuck or gone, and the main thread does its job again. */
const PATIENCE_MS = 2000

/** The main thread waits this long at a time. In between it starts helpers, and draws its progress line. */
const WAIT_MS = 4

/** Long enough that handing a job over costs little, and short enough that no thread is left alone with much. */
const LONG_JOB_MS = 40

type Answer = AnswerTo<Job> | undefined

interface Task {
  /** Makes the job once it is known how long that may take. */
  readonly jobFor: (spareMs: number) => Job
  /** Kept from when it was posted, since the main thread may take it back. */
  job: Job | undefined
  /** A guess at the calls that name a path, which are the slow ones on a share. */
  readonly calls: number
  readonly onEarlyAnswer: ((answer: Answer) => void) | undefined
  /** Its place on the board, while it has one. */
  slot: number | undefined
  /** Set if the answer came before its turn. */
  early: {readonly answer: Answer} | undefined
}

/**
 * Has jobs done on helper threads, if there are many or their calls are slow. The main thread does any job that no
 * helper has claimed by the time it is needed, so the answers never depend on the helpers.
 */
export class Scheduler {
  /** How many jobs helpers have answered. */
  helped = 0
  private madeBoard: Board | undefined
  private readonly pool: ThreadPool
  private readonly freeSlots = Array.from({length: SLOT_COUNT}, (_, index) => SLOT_COUNT - 1 - index)
  /** Tasks that are not yet on the board, and those that are; the oldest first. */
  private readonly unposted = new Set<Task>()
  private readonly posted = new Set<Task>()
  /** The calls of all tasks whose answers have not been asked for. */
  private backlog = 0

  constructor(
    private readonly isWindows: boolean,
    private readonly onWork: () => void,
  ) {
    this.pool = new ThreadPool(() => this.board, isWindows)
  }

  /** Where calls are slow, `onEarlyAnswer` may see the answer before its turn, and submit the jobs that follow from it. */
  submit<Kind extends Job>(
    jobFor: (spareMs: number) => Kind,
    calls: number,
    onEarlyAnswer?: (answer: AnswerTo<Kind> | undefined) => void,
  ): Pending<AnswerTo<Kind> | undefined> {
    const task: Task = {
      jobFor,
      job: undefined,
      calls,
      onEarlyAnswer: onEarlyAnswer as Task['onEarlyAnswer'],
      slot: undefined,
      early: undefined,
    }
    this.unposted.add(task)
    this.backlog += calls
    this.post(calls)
    return () => this.collect(task) as AnswerTo<Kind> | undefined
  }

  /** Says that jobs will make digests. */
  expectHashing(): void {
    this.pool.hashes = true
  }

  close(): void {
    this.pool.close()
  }

  private get board(): Board {
    this.madeBoard ??= new Board()
    return this.madeBoard
  }

  /** Jobs stay short until there are helpers, so that their number shows how much is to do; and so they do on a share. */
  private get spareMs(): number {
    return this.pool.size > 0 && !this.pool.callsAreSlow ? LONG_JOB_MS : 0
  }

  private post(newCalls: number): void {
    this.pool.grow(newCalls, this.backlog)
    if (this.pool.size === 0) return
    for (const task of this.unposted) {
      task.slot = this.freeSlots.pop()
      if (task.slot === undefined) return
      this.unposted.delete(task)
      this.posted.add(task)
      const {spareMs} = this
      task.job = task.jobFor(spareMs)
      this.board.post(task.slot, JSON.stringify([task.job, spareMs] satisfies Request))
    }
  }

  private collect(task: Task): Answer {
    this.onWork()
    this.unposted.delete(task)
    this.post(0)
    this.backlog -= task.calls
    if (task.early) return task.early.answer
    if (task.slot === undefined || this.takeBack(task)) return this.doHere(task)

    const {slot} = task
    this.posted.delete(task)
    this.workWhileWaiting(slot)
    // The slot of a task that is given up is never used again, since its helper may yet write to it.
    const answer = this.waitWhileProgressing(slot) ? this.takeAnswer(slot) : undefined
    return answer ?? this.doHere(task)
  }

  /** The main thread does later tasks. On a share it leaves the waiting to helpers, and is free for what they find. */
  private workWhileWaiting(slot: number): void {
    for (const other of this.posted) {
      if (this.board.isDone(slot, 0) || this.pool.callsAreSlow) return
      if (this.takeBack(other)) other.early = {answer: this.doHere(other)}
    }
  }

  /** Whether the job was done. */
  private waitWhileProgressing(slot: number): boolean {
    const {board} = this
    let progress = board.progressOf(slot)
    let idleMs = 0
    while (!board.isDone(slot, WAIT_MS)) {
      this.onWork()
      if (this.pool.callsAreSlow) this.keepHelpersBusy()
      const earlier = progress
      progress = board.progressOf(slot)
      idleMs = progress === earlier ? idleMs + WAIT_MS : 0
      if (idleMs >= PATIENCE_MS) return false
    }
    return true
  }

  private keepHelpersBusy(): void {
    for (const task of this.posted) {
      if (task.slot === undefined || !this.board.isDone(task.slot, 0)) continue
      const answer = this.takeAnswer(task.slot)
      this.posted.delete(task)
      task.slot = undefined
      if (!answer) continue
      task.early = {answer}
      task.onEarlyAnswer?.(answer)
    }
    this.post(0)
  }

  /** Frees the slot of a job that is done. Nothing if the job failed, or it or its answer did not fit. */
  private takeAnswer(slot: number): Answer {
    const text = this.board.read(slot)
    this.freeSlots.push(slot)
    if (text === undefined) return undefined
    this.helped++
    return JSON.parse(text) as Answer
  }

  /** Takes a task off the board, unless a helper has claimed it. */
  private takeBack(task: Task): boolean {
    if (task.slot === undefined || !this.board.claim(task.slot)) return false
    this.freeSlots.push(task.slot)
    this.posted.delete(task)
    task.slot = undefined
    return true
  }

  /** The steps are timed, to learn whether calls are slow. If they are, helpers are seen to without waiting for the job. */
  private doHere(task: Task): Answer {
    const {isWindows, pool, spareMs} = this
    const job = task.job ?? task.jobFor(spareMs)
    let started = process.uptime()
    const onStep = (calls: number): void => {
      this.onWork()
      pool.timed(calls, 1000 * (process.uptime() - started))
      if (pool.callsAreSlow) this.keepHelpersBusy()
      started = process.uptime()
    }
    return doJob(job, {isWindows, spareMs, onStep})
  }
}
