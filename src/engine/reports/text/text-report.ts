import {type Both, type Side} from '../../model/both.js'
import {ctime} from './ctime.js'
import {type Format} from './format.js'
import {type Hunk} from '../../lines/hunks.js'
import {type Printer} from './printer.js'
import {quote} from '../../text/quote.js'
import {type FileStatus, type Names} from '../../model/ports.js'
import {type Text} from '../../text/text.js'
import {type FilePair, type Report} from '../report.js'

export interface TextReportOptions {
  readonly format: Format
  readonly labels: Partial<Both<string>>
  readonly reportIdentical: boolean
  /** The options as typed, which head each pair in a tree. */
  readonly optionWords: readonly string[]
}

/** The manual's output. Trouble goes to standard error, so it has no part in this. */
export class TextReport implements Report {
  constructor(
    private readonly printer: Printer,
    private readonly names: Names,
    private readonly options: TextReportOptions,
  ) {}

  identical(paths: Both<string>): void {
    if (this.options.reportIdentical) this.say(`Files ${both(paths)} are identical`)
  }

  different(paths: Both<string>): void {
    this.say(`Files ${both(paths)} differ`)
  }

  binary(paths: Both<string>): void {
    this.say(`Binary files ${both(paths)} differ`)
  }

  lines({paths, files, inTree}: FilePair, texts: Both<Text>, hunks: Iterable<Hunk>): void {
    const {format, labels, optionWords} = this.options
    if (inTree) {
      const command = ['diff', ...optionWords, paths.before, paths.after].map(quote).join(' ')
      this.printer.heading('header', this.names.toBytes(command))
    }

    const title = (side: Side): Uint8Array =>
      this.names.toBytes(labels[side] ?? `${quote(paths[side])}\t${ctime(files[side].modified())}`)
    format({texts, hunks, title}, this.printer)
  }

  onlyIn(_side: Side, directory: string, name: string): void {
    this.say(`Only in ${quote(directory)}: ${quote(name)}`)
  }

  directories(paths: Both<string>): void {
    this.say(`Common subdirectories: ${both(paths)}`)
  }

  incomparable(paths: Both<string>, {before, after}: Both<FileStatus>): void {
    this.say(
      `File ${quote(paths.before)} is a ${describe(before)} while file ${quote(paths.after)} is a ${describe(after)}`,
    )
  }

  trouble(): void {}

  end(): void {}

  private say(line: string): void {
    this.printer.heading(undefined, this.names.toBytes(line))
  }
}

function both({before, after}: Both<string>): string {
  return `${quote(before)} and ${quote(after)}`
}

function describe({kind, empty}: FileStatus): string {
  return kind === 'regular file' && empty ? 'regular empty file' : kind
}
