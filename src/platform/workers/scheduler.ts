import {type Pending} from '../../engine/model/files.js'
import {Board, SLOT_COUNT} from './board.js'
import {type AnswerTo, doJob, type Job, type Request} from './jobs.js'
import {ThreadPool} from './thread-pool.js'

/** A helper that shows no progress for so long is stuck or gone, and the main thread does its job again. */
const PATIENCE_MS = 2000

/** The main thread waits this long at a time, and draws its progress line in between. */
const WAIT_MS = 100

/** Long enough that handing a job over costs little, and short enough that no thread is left alone with much. */
const LONG_JOB_MS = 40

interface Task {
  readonly job: Job
  /** A guess at the calls that name a path, which are the slow ones on a share. */
  readonly calls: number
  /** Its place on the board, while it has one. */
  slot: number | undefined
  /** Set once the main thread has done the job, perhaps out of turn. */
  done: {readonly answer: AnswerTo<Job> | undefined} | undefined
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

  submit<Kind extends Job>(job: Kind, calls: number): Pending<AnswerTo<Kind> | undefined> {
    const task: Task = {job, calls, slot: undefined, done: undefined}
    this.unposted.add(task)
    this.backlog += calls
    this.post(calls)
    return () => this.collect(task) as AnswerTo<Kind> | undefined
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
      this.board.post(task.slot, JSON.stringify([task.job, this.spareMs] satisfies Request))
    }
  }

  private collect(task: Task): AnswerTo<Job> | undefined {
    this.onWork()
    this.unposted.delete(task)
    this.post(0)
    this.backlog -= task.calls
    if (task.done) return task.done.answer

    const answer = task.slot === undefined || this.takeBack(task) ? undefined : this.awaitAnswer(task, task.slot)
    if (answer === undefined) return this.doHere(task)
    this.helped++
    return JSON.parse(answer) as AnswerTo<Job>
  }

  /** While a helper is at the task, the main thread does later ones. */
  private awaitAnswer(task: Task, slot: number): string | undefined {
    const {board} = this
    this.posted.delete(task)
    for (const other of this.posted) {
      if (board.isDone(slot, 0)) break
      if (this.takeBack(other)) other.done = {answer: this.doHere(other)}
    }

    // The slot of a task that is given up is never used again, since its helper may yet write to it.
    if (!this.waitWhileProgressing(slot)) return undefined
    this.freeSlots.push(slot)
    return board.read(slot)
  }

  /** Whether the job was done. */
  private waitWhileProgressing(slot: number): boolean {
    const {board} = this
    let progress = board.progressOf(slot)
    let idleMs = 0
    while (!board.isDone(slot, WAIT_MS)) {
      this.onWork()
      const earlier = progress
      progress = board.progressOf(slot)
      idleMs = progress === earlier ? idleMs + WAIT_MS : 0
      if (idleMs >= PATIENCE_MS) return false
    }
    return true
  }

  /** Takes a task off the board, unless a helper has claimed it. */
  private takeBack(task: Task): boolean {
    if (task.slot === undefined || !this.board.claim(task.slot)) return false
    this.freeSlots.push(task.slot)
    this.posted.delete(task)
    task.slot = undefined
    return true
  }

  private doHere({job}: Task): AnswerTo<Job> | undefined {
    const started = process.uptime()
    const answer = doJob(job, {isWindows: this.isWindows, spareMs: this.spareMs, onWork: this.onWork})
    this.pool.timed(answer?.calls ?? 0, 1000 * (process.uptime() - started))
    return answer
  }
}
