import {type Notice, type Notifier} from '../engine/model/notice.js'
import {Trouble} from '../engine/model/trouble.js'
import {type Result} from '../engine/pair/result.js'
import {type Report} from '../engine/reports/report.js'
import {showControls} from '../engine/text/controls.js'
import {Progress} from '../platform/terminal/progress.js'
import {isTerminal, STDERR} from '../platform/terminal/streams.js'
import {type Catalogue} from './messages/words.js'
import {describeTrouble, USAGE} from './messages/errors.js'
import {describeNotice, withNames} from './notices.js'
import {type Surroundings} from './surroundings.js'
import {type Locale} from './wiring/local.js'

/** All that goes to standard error: errors, hints, and the progress line that they replace. */
export class ErrorStream {
  readonly progress: Progress
  /** The file being compared, for the progress line. */
  subject = ''
  /** Whether the run saves a baseline, and so compares nothing. */
  isSaving = false
  /** Lets what was printed before a message come out before it. */
  flushOutput = (): void => {}

  constructor(
    private readonly surroundings: Surroundings,
    private readonly locale: Locale,
    private readonly catalogue: Catalogue,
  ) {
    const {names} = locale
    const describe = (seconds: number): Uint8Array =>
      this.toBytes(names.fromText(catalogue.notices().progress(seconds, names.sealed(this.subject), this.isSaving)))
    this.progress = new Progress(surroundings.host, surroundings.stderr, describe)
  }

  /** Tells of each result that is trouble. */
  asReport(notifier: Notifier): Report {
    const add = (result: Result): void => {
      if (result.verdict !== 'trouble') return
      this.complain(result.trouble)
      const {fault, path} = result.trouble
      if (fault.kind === 'system' && fault.isLock && path) notifier.notify({kind: 'locked', path})
    }
    return {add, end(): void {}}
  }

  complain({fault, path}: Trouble): void {
    const {names} = this.locale
    // Columns are characters by now, and all else in a message is as it was typed.
    const spelt =
      fault.kind === 'unknown column'
        ? {...fault, name: names.fromText(fault.name), columns: fault.columns.map((name) => names.fromText(name))}
        : fault
    this.say(describeTrouble(new Trouble(spelt, path)), fault.kind === 'usage' ? USAGE : '')
  }

  /** The catalogue's words and a table's key are written in the local encoding, and names in their own bytes. */
  hint(notice: Notice): void {
    const {names} = this.locale
    const sealed = withNames(notice, (name) => names.sealed(name))
    this.say(names.fromText(`hint: ${describeNotice(sealed, this.catalogue.notices())}`), '')
  }

  private say(message: string, more: string): void {
    try {
      this.flushOutput()
    } finally {
      this.progress.erase()
      this.surroundings.stderr.write(Buffer.concat([this.toBytes(message), Buffer.from(`\n${more}`)]))
    }
  }

  private toBytes(message: string): Uint8Array {
    const {local, names} = this.locale
    const bytes = names.toBytes(`diff: ${message}`)
    return isTerminal(STDERR) ? showControls(bytes, local) : bytes
  }
}
