import {createHash} from 'node:crypto'
import {hostname} from 'node:os'
import {SIDES} from '../../engine/model/both.js'
import {type Entry} from '../../engine/model/files.js'
import {Trouble} from '../../engine/model/trouble.js'
import {type Result} from '../../engine/pair/result.js'
import {HtmlReport} from '../../engine/reports/html/html-report.js'
import {type Output} from '../../engine/reports/output.js'
import {type Report} from '../../engine/reports/report.js'
import {type Tally} from '../../engine/reports/tally.js'
import {OutputFile} from '../../platform/fs/output-file.js'
import {VERSION} from '../../platform/version.js'
import {describeTrouble} from '../messages/errors.js'
import {type Catalogue} from '../messages/words.js'
import {warningsAsText} from '../notices.js'
import {DEFAULT_CONTEXT} from '../options/spec.js'
import {type CommandLine, operandPairs} from '../options/parse.js'
import {toShellCommand} from '../options/shell.js'
import {type Services} from './services.js'

export {PROOF_ALGORITHM} from '../../engine/reports/html/pair-details.js'

export interface HtmlServices extends Services {
  /** How the command is called. */
  readonly command: string
  readonly catalogue: Catalogue
}

export function htmlReport(
  path: string,
  commandLine: CommandLine,
  {output, tally}: {output: Output; tally: Tally},
  services: HtmlServices,
): Report {
  const {catalogue, command, host, names, workspace} = services
  const {argv, settings} = commandLine
  const operands = operandPairs(commandLine)
  const inputs = [...operands.flatMap((pair) => SIDES.map((side) => pair[side])), ...(settings.excludeFrom ?? [])]
  const file = path === '-' ? undefined : reportFile(path, inputs, services)

  const [before, after] = settings.label ?? []
  /** The path by which a link in a tree has led to the file. */
  let reached: string | undefined
  const report = new HtmlReport({
    words: catalogue.report(),
    run: {
      command: toShellCommand(command, argv, names, host.isWindows),
      time: localTime(new Date()),
      host: hostname(),
      version: VERSION,
    },
    operands,
    labels: {before, after},
    context: settings.context ?? settings.unified ?? DEFAULT_CONTEXT,
    hashOf: (text) => createHash('sha256').update(text).digest('base64'),
    tally,
    workspace,
    toText: (name) => names.toText(name) ?? name,
    describe: describeTrouble,
    warnings: () => warningsAsText(services, catalogue.notices()),
    write(bytes): void {
      if (!file) return output.bytes(bytes)
      if (reached !== undefined) throw new Trouble({kind: 'report among operands', operand: reached}, path)
      // If the output can't be written, the status is not the one that the report states.
      output.flush()
      file.write(bytes)
    },
  })
  return {
    begin: (paths) => report.begin(paths),
    add(result): void {
      reached ??= entriesOf(result).find((entry) => file && leadsTo(entry, file))?.path
      report.add(result)
    },
    end: (status) => report.end(status),
  }
}

/** Throws now, before the work, if the file could not be written or would harm what the run reads or prints. */
function reportFile(path: string, inputs: readonly string[], services: Services): OutputFile {
  const file = new OutputFile(path, services)
  if (file.takesOutput) throw new Trouble({kind: 'report over output'}, path)
  const operand = inputs.find((input) => file.isWithin(input))
  if (operand !== undefined) throw new Trouble({kind: 'report among operands', operand}, path)
  file.checkWritable()
  return file
}

function entriesOf(result: Result): Entry[] {
  if (result.verdict === 'trouble') return []
  return result.verdict === 'only' ? [result.entry] : SIDES.flatMap((side) => result.entries[side] ?? [])
}

/**
 * Looking an entry up costs a round trip on a share. One that was listed as a plain file with another name can only be a
 * hard link, which keeps its bytes when the report is replaced.
 */
function leadsTo(entry: Entry, file: OutputFile): boolean {
  const mayLeadThere = entry.listedAs === undefined || entry.name.toLowerCase() === file.name.toLowerCase()
  return entry.hasContents && mayLeadThere && file.isAt(entry.path)
}

/** With its offset from UTC: `2026-04-01 09:00:00 +09:00`. */
function localTime(now: Date): string {
  const minutesAhead = -now.getTimezoneOffset()
  const clock = new Date(now.getTime() + 60_000 * minutesAhead).toISOString().slice(0, 19).replace('T', ' ')
  const offset = new Date(60_000 * Math.abs(minutesAhead)).toISOString().slice(11, 16)
  return `${clock} ${minutesAhead < 0 ? '-' : '+'}${offset}`
}
