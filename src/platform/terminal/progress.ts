import {type ByteSink} from '../../engine/model/ports.js'
import {type Host} from '../host.js'
import {prepareForEscapes, STDERR} from './streams.js'

const QUIET_MS = 1000
const REDRAW_MS = 200

/** Looking at the clock after this many steps of a search costs nothing that can be measured. */
const STEPS_PER_LOOK = 100_000

const ERASE_LINE = '\r\x1b[K'

/** With wrapping off the terminal cuts a long line itself, so that there is only ever one line to erase. */
const WRAP_OFF = '\x1b[?7l'
const WRAP_ON = '\x1b[?7h'

/** One line on a terminal during long work. The work is synchronous, so it calls in; no timer could fire. */
export class Progress {
  private readonly started = Date.now()
  private nextDraw = this.started + QUIET_MS
  private steps = 0
  private takesEscapes: boolean | undefined
  private isShown = false

  constructor(
    private readonly host: Host,
    private readonly stderr: ByteSink,
    private readonly describe: (seconds: number) => Uint8Array,
  ) {}

  /** Some work was done. */
  readonly tick = (): void => {
    if (this.takesEscapes === false) return
    const now = Date.now()
    if (now < this.nextDraw) return
    this.takesEscapes ??= prepareForEscapes(STDERR, this.host)
    if (!this.takesEscapes) return

    const line = this.describe(Math.floor((now - this.started) / 1000))
    this.stderr.write(Buffer.concat([Buffer.from(ERASE_LINE + WRAP_OFF), line, Buffer.from(WRAP_ON)]))
    this.isShown = true
    this.nextDraw = now + REDRAW_MS
  }

  readonly onSteps = (steps: number): void => {
    this.steps += steps
    if (this.steps < STEPS_PER_LOOK) return
    this.steps = 0
    this.tick()
  }

  /** Makes way for other output. */
  erase(): void {
    if (this.isShown) this.stderr.write(Buffer.from(ERASE_LINE))
    this.isShown = false
  }
}
