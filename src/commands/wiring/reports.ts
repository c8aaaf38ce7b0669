// From options to reports.
import {Trouble} from '../../engine/model/trouble.js'
import {type Output} from '../../engine/reports/output.js'
import {type Report} from '../../engine/reports/report.js'
import {printContext} from '../../engine/reports/text/context.js'
import {type Format} from '../../engine/reports/text/format.js'
import {printNormal} from '../../engine/reports/text/normal.js'
import {DEFAULT_PALETTE, Printer} from '../../engine/reports/text/printer.js'
import {TextReport, type TextReportOptions} from '../../engine/reports/text/text-report.js'
import {printUnified} from '../../engine/reports/text/unified.js'
import {isTerminal, prepareForEscapes, STDOUT} from '../../platform/terminal/streams.js'
import {features} from '../features.js'
import {VERDICTS} from '../messages/verdicts.js'
import {contextOf, formatOf} from '../options/derived.js'
import {type CommandLine} from '../options/parse.js'
import {type Settings} from '../options/table.js'
import {type Services} from './services.js'
import {type Needs} from './stages.js'

export interface Reporting {
  readonly reports: readonly Report[]
  readonly needs: Needs
  /** What is wrong with the options for a report. The reports that are left can still tell of it. */
  readonly fault?: Trouble
}

const PRINTERS: Readonly<Record<string, Format['print'] | undefined>> = {
  context: printContext,
  normal: printNormal,
  unified: printUnified,
}

export function jsonNeeds(settings: Settings): Needs {
  const {brief = false} = settings
  return {detail: brief ? 'verdict' : 'changes', context: contextOf(settings), rereadable: false, countsSame: !brief}
}

export function headingsOf(settings: Settings, services: Services): TextReportOptions['headings'] {
  return settings.showCFunction || settings.showFunctionLine
    ? features.patterns().headings(settings, services)
    : undefined
}

export async function createReporting(
  commandLine: CommandLine,
  output: Output,
  services: Services,
): Promise<Reporting> {
  const {settings} = commandLine
  const asJson = (headings?: TextReportOptions['headings']): Reporting => {
    const {jsonForm, jsonReport} = features.json()
    return {
      reports: [jsonReport(jsonForm(settings, headings, services), output, () => ({}))],
      needs: jsonNeeds(settings),
    }
  }
  try {
    return settings.json ? asJson(headingsOf(settings, services)) : await asText(commandLine, output, services)
  } catch (error) {
    if (!(error instanceof Trouble)) throw error
    return {...(settings.json ? asJson() : {reports: [], needs: jsonNeeds(settings)}), fault: error}
  }
}

async function asText({settings, optionWords}: CommandLine, output: Output, services: Services): Promise<Reporting> {
  const format = settings.brief ? undefined : await chooseFormat(settings, services)
  const [before, after] = settings.label ?? []
  const report = new TextReport(printerOf(settings, output, services), {
    format,
    labels: {before, after},
    names: services.names,
    optionWords,
    reportIdentical: settings.reportIdenticalFiles ?? false,
    verdicts: VERDICTS,
    margin: settings.sdiffMergeAssist ? ' ' : '',
    headings: headingsOf(settings, services),
    printRecords: (records, printer) => features.records().printRecords(records, printer),
  })

  const {context = 0, conversions, showsEqualFiles} = format ?? {}
  const detail = !format ? 'verdict' : showsEqualFiles ? 'everything' : 'changes'
  return {reports: [report], needs: {detail, context, conversions, rereadable: false, countsSame: false}}
}

function chooseFormat(settings: Settings, {names}: Services): Format | Promise<Format> {
  const name = formatOf(settings)
  if (name === 'sideBySide') return features.sideBySide().sideBySideFormat(settings)
  const print = PRINTERS[name]
  return print ? {context: contextOf(settings), print} : features.gnu().gnuFormat(settings, names)
}

function printerOf(settings: Settings, output: Output, {host, local, workspace}: Services): Printer {
  const {color: when = 'auto', expandTabs, initialTab, suppressBlankEmpty} = settings
  const guarded = isTerminal(STDOUT)
  const takesEscapes = guarded && when !== 'never' && prepareForEscapes(STDOUT, host)
  const isColored = when === 'always' || (takesEscapes && !host.env.NO_COLOR)
  const palette = settings.palette === undefined ? DEFAULT_PALETTE : features.gnu().parsePalette(settings.palette)
  const shape = expandTabs || initialTab || suppressBlankEmpty ? features.gnu().shapeOf(settings) : undefined
  return new Printer(output, {charset: local, palette: isColored ? palette : undefined, shape, guarded}, workspace)
}
