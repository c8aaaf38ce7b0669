// From options to reports.
import {type Output} from '../../engine/reports/output.js'
import {type Report} from '../../engine/reports/report.js'
import {printContext} from '../../engine/reports/text/context.js'
import {type Format} from '../../engine/reports/text/format.js'
import {printNormal} from '../../engine/reports/text/normal.js'
import {Printer} from '../../engine/reports/text/printer.js'
import {TextReport} from '../../engine/reports/text/text-report.js'
import {printUnified} from '../../engine/reports/text/unified.js'
import {isTerminal, prepareForEscapes, STDOUT} from '../../platform/terminal/streams.js'
import {features} from '../features.js'
import {VERDICTS} from '../messages/verdicts.js'
import {contextOf} from '../options/derived.js'
import {type CommandLine} from '../options/parse.js'
import {type Settings} from '../options/table.js'
import {type Services} from './services.js'
import {type Needs} from './stages.js'

export interface Reporting {
  readonly reports: readonly Report[]
  readonly needs: Needs
}

export function jsonNeeds(settings: Settings): Needs {
  const {brief = false} = settings
  return {detail: brief ? 'verdict' : 'changes', context: contextOf(settings), rereadable: false, countsSame: !brief}
}

export async function createReporting(
  commandLine: CommandLine,
  output: Output,
  services: Services,
): Promise<Reporting> {
  const {settings} = commandLine
  if (settings.json) {
    const {jsonForm, jsonReport} = features.json()
    return {reports: [jsonReport(jsonForm(settings, services), output, () => ({}))], needs: jsonNeeds(settings)}
  }

  const format = settings.brief ? undefined : await chooseFormat(settings)
  const detail = !format ? 'verdict' : format.showsEqualFiles ? 'everything' : 'changes'
  return {
    reports: [textReport(commandLine, format, output, services)],
    needs: {detail, context: format?.context ?? 0, rereadable: false, countsSame: false},
  }
}

function chooseFormat(settings: Settings): Format | Promise<Format> {
  if (settings.sideBySide) return features.sideBySide().sideBySideFormat(settings)
  const print =
    settings.context !== undefined ? printContext : settings.unified !== undefined ? printUnified : printNormal
  return {context: contextOf(settings), print}
}

function textReport(
  {settings, optionWords}: CommandLine,
  format: Format | undefined,
  output: Output,
  services: Services,
): Report {
  const {host, local, names, workspace} = services
  const {color: when = 'auto', label: [before, after] = []} = settings
  const guarded = isTerminal(STDOUT)
  const takesEscapes = guarded && when !== 'never' && prepareForEscapes(STDOUT, host)
  const color = when === 'always' || (takesEscapes && !host.env.NO_COLOR)
  return new TextReport(new Printer(output, {charset: local, color, guarded}, workspace), {
    format,
    labels: {before, after},
    names,
    optionWords,
    reportIdentical: settings.reportIdenticalFiles ?? false,
    verdicts: VERDICTS,
    printRecords: (records, printer) => features.records().printRecords(records, printer),
  })
}
