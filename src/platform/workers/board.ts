// The memory through which a walk hands jobs to helper threads. The walk is synchronous, so messages would not reach it.

export const SLOT_COUNT = 256

/** A job and then its answer must fit in a slot. One that does not is left to the main thread. */
const SLOT_BYTES = 256 * 1024

const QUEUE_LENGTH = 1024

/** Only the main thread makes a slot `QUEUED`, and whoever makes it `CLAIMED` owns its bytes until it is `DONE`. */
const QUEUED = 1
const CLAIMED = 2
const DONE = 3

// The layout of the shared words. `HEAD` and `TAIL` count the slots taken from and put into the queue.
const HEAD = 0
const TAIL = 1
const HELPERS = 2
const QUEUE = 3
const STATES = QUEUE + QUEUE_LENGTH
const LENGTHS = STATES + SLOT_COUNT
const PROGRESS = LENGTHS + SLOT_COUNT
const WORDS = PROGRESS + SLOT_COUNT

const NO_TEXT = -1

export class Board {
  private readonly words: Int32Array
  private readonly bytes: Buffer

  constructor(readonly memory = new SharedArrayBuffer(4 * WORDS + SLOT_COUNT * SLOT_BYTES)) {
    this.words = new Int32Array(memory, 0, WORDS)
    this.bytes = Buffer.from(memory, 4 * WORDS)
  }

  /** How many helpers have started work. */
  get helpers(): number {
    return Atomics.load(this.words, HELPERS)
  }

  countHelper(): void {
    Atomics.add(this.words, HELPERS, 1)
  }

  /** For the main thread, on a slot that is not in use. */
  post(slot: number, request: string): void {
    const {words} = this
    this.write(slot, request)
    Atomics.store(words, STATES + slot, QUEUED)
    Atomics.store(words, QUEUE + (words[TAIL] & (QUEUE_LENGTH - 1)), slot)
    Atomics.add(words, TAIL, 1)
    Atomics.notify(words, TAIL, 1)
  }

  claim(slot: number): boolean {
    return Atomics.compareExchange(this.words, STATES + slot, QUEUED, CLAIMED) === QUEUED
  }

  /** For a helper: waits for a job and claims it. The queue only says where to look. */
  claimNext(): number {
    const {words} = this
    for (;;) {
      const head = Atomics.load(words, HEAD)
      if (Atomics.wait(words, TAIL, head) !== 'not-equal') continue
      if (Atomics.compareExchange(words, HEAD, head, head + 1) !== head) continue
      const slot = Atomics.load(words, QUEUE + (head & (QUEUE_LENGTH - 1)))
      if (this.claim(slot)) return slot
    }
  }

  /** For a helper, to show that a long job is going on. */
  noteProgress(slot: number): void {
    Atomics.add(this.words, PROGRESS + slot, 1)
  }

  /** A number that changes as long as the job in a slot goes on. */
  progressOf(slot: number): number {
    return Atomics.load(this.words, PROGRESS + slot)
  }

  finish(slot: number, answer: string | undefined): void {
    this.write(slot, answer)
    Atomics.store(this.words, STATES + slot, DONE)
    Atomics.notify(this.words, STATES + slot)
  }

  /** Whether a job that a helper claimed is done, after waiting at most so long. */
  isDone(slot: number, milliseconds: number): boolean {
    if (milliseconds > 0) Atomics.wait(this.words, STATES + slot, CLAIMED, milliseconds)
    return Atomics.load(this.words, STATES + slot) === DONE
  }

  /** The request or the answer, unless there is none or it did not fit. */
  read(slot: number): string | undefined {
    const length = this.words[LENGTHS + slot]
    return length === NO_TEXT ? undefined : this.bytes.toString('utf8', slot * SLOT_BYTES, slot * SLOT_BYTES + length)
  }

  private write(slot: number, text: string | undefined): void {
    const length = text === undefined ? SLOT_BYTES : this.bytes.write(text, slot * SLOT_BYTES, SLOT_BYTES)
    // Writing stops before the first character that does not fit.
    this.words[LENGTHS + slot] = length > SLOT_BYTES - 4 ? NO_TEXT : length
  }
}
