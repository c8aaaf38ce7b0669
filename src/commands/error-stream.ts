import {quote} from '../engine/text/quote.js'
import {type ByteSink, type Names} from '../engine/model/ports.js'
import {type Host} from '../platform/host.js'
import {Progress} from '../platform/terminal/progress.js'

/** All that goes to standard error: messages, and the progress line that they replace. */
export class Messages {
  readonly progress: Progress
  /** The file being compared, for the progress line. */
  subject = ''

  constructor(
    host: Host,
    private readonly names: Names,
    private readonly stderr: ByteSink,
    /** Lets what was printed before a message come out before it. */
    private readonly flushOutput: () => void,
  ) {
    const describe = (seconds: number): Uint8Array =>
      names.toBytes(`diff: ${seconds} s, comparing ${quote(this.subject)}`)
    this.progress = new Progress(host, stderr, describe)
  }

  say(message: string, after = ''): void {
    try {
      this.flushOutput()
    } finally {
      this.progress.erase()
      this.stderr.write(this.names.toBytes(`diff: ${message}\n${after}`))
    }
  }
}
