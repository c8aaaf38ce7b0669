import {type LineDifferences} from '../../lines/differences.js'
import {type HeadingOf} from '../../lines/headings.js'
import {type Both, type Side} from '../../model/both.js'
import {type FileStatus} from '../../model/files.js'
import {type Names} from '../../model/ports.js'
import {type Differences, type MetadataDifference, type Opened, type Pair, type Result} from '../../pair/result.js'
import {type RecordDifferences} from '../../records/differences.js'
import {type StructureDifferences} from '../../structure/differences.js'
import {quote} from '../../text/quote.js'
import {type Text} from '../../text/text.js'
import {type Report} from '../report.js'
import {ctime} from './ctime.js'
import {type Format} from './format.js'
import {type Printer} from './printer.js'

/** The sentences of the text output. */
export interface Verdicts {
  identical(paths: Both<string>): string
  different(paths: Both<string>): string
  binary(paths: Both<string>): string
  links(paths: Both<string>): string
  metadata(paths: Both<string>, difference: MetadataDifference): string
  directories(paths: Both<string>): string
  incomparable(paths: Both<string>, statuses: Both<FileStatus>): string
  only(directory: string, name: string): string
}

export interface TextReportOptions {
  /** Nothing under `-q`. */
  readonly format: Format | undefined
  readonly labels: Partial<Both<string>>
  readonly reportIdentical: boolean
  /** The options as typed, which head each pair in a tree. */
  readonly optionWords: readonly string[]
  readonly verdicts: Verdicts
  /** Stands before each verdict. sdiff tells them from its counts by a space. */
  readonly margin: string
  readonly headings: ((text: Text) => HeadingOf) | undefined
  readonly names: Names
  readonly printRecords: (records: RecordDifferences, printer: Printer) => void
  readonly printStructure: (structure: StructureDifferences, printer: Printer) => void
}

/** The manual's output. Trouble goes to standard error, so it has no part in this. */
export class TextReport implements Report {
  constructor(
    private readonly printer: Printer,
    private readonly options: TextReportOptions,
  ) {}

  add(result: Result): void {
    const {format, reportIdentical, verdicts} = this.options
    if ('paths' in result) {
      for (const difference of result.metadata ?? []) this.say(verdicts.metadata(result.paths, difference))
    }
    switch (result.verdict) {
      case 'identical':
        if (format && result.differences?.kind === 'lines') {
          if (format.showsEqualFiles && result.files) {
            this.lines({...result, files: result.files}, result.differences, format)
          }
          format.check?.(result.differences.texts)
        }
        if (reportIdentical && !result.metadata) this.say(verdicts.identical(result.paths))
        return
      case 'different':
        if (format && result.files && result.differences) {
          return this.differences({...result, files: result.files}, result.differences, format)
        }
        return this.say(verdicts.different(result.paths))
      case 'links':
        return this.say(verdicts.links(result.paths))
      case 'binary':
        return this.say(format ? verdicts.binary(result.paths) : verdicts.different(result.paths))
      case 'directories':
        return result.entered ? undefined : this.say(verdicts.directories(result.paths))
      case 'incomparable':
        return this.say(verdicts.incomparable(result.paths, result.statuses))
      case 'only':
        return this.say(verdicts.only(result.directory, result.name))
      case 'trouble':
    }
  }

  end(): void {}

  private announce({paths, inTree}: Pair): void {
    const {names, optionWords} = this.options
    if (!inTree) return
    const command = ['diff', ...optionWords, paths.before, paths.after].map(quote).join(' ')
    this.printer.heading('header', names.toBytes(command))
  }

  private differences(pair: Opened & Pair, differences: Differences, format: Format): void {
    switch (differences.kind) {
      case 'lines':
        this.lines(pair, differences, format)
        return format.check?.(differences.texts)
      case 'records':
        this.announce(pair)
        return this.options.printRecords(differences, this.printer)
      case 'structure':
        this.announce(pair)
        return this.options.printStructure(differences, this.printer)
    }
  }

  private lines(pair: Opened & Pair, differences: LineDifferences, format: Format): void {
    const {labels, names} = this.options
    const {paths, files} = pair
    this.announce(pair)
    const title = (side: Side): Uint8Array =>
      names.toBytes(labels[side] ?? `${quote(paths[side])}\t${ctime(files[side].modified())}`)
    const {texts} = differences
    const headingOf = this.options.headings?.(texts.before)
    format.print({texts, hunks: differences.hunks(format.context), title, headingOf}, this.printer)
  }

  /** Prints a line among the verdicts. */
  say(line: string): void {
    this.printer.heading(undefined, this.options.margin, this.options.names.toBytes(line))
  }
}
