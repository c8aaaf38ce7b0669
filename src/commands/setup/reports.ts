// From options to reports.
import {forBoth, type Side} from '../../engine/model/both.js'
import {Trouble} from '../../engine/model/trouble.js'
import {type Detail} from '../../engine/pair/stages.js'
import {type Closing} from '../../engine/reports/json/writer.js'
import {type Output} from '../../engine/reports/output.js'
import {type Report} from '../../engine/reports/report.js'
import {Tally} from '../../engine/reports/tally.js'
import {printContext} from '../../engine/reports/text/context.js'
import {type Format} from '../../engine/reports/text/format.js'
import {printNormal} from '../../engine/reports/text/normal.js'
import {DEFAULT_PALETTE, Printer} from '../../engine/reports/text/printer.js'
import {TextReport, type TextReportOptions} from '../../engine/reports/text/text-report.js'
import {printUnified} from '../../engine/reports/text/unified.js'
import {isTerminal, prepareForEscapes, STDOUT} from '../../platform/terminal/streams.js'
import {features} from '../features.js'
import {summaryLine, VERDICTS} from '../messages/verdicts.js'
import {contextOf, formatOf} from '../options/derived.js'
import {type CommandLine, operandPairs} from '../options/parse.js'
import {type Settings} from '../options/table.js'
import {type HtmlServices} from '../wiring/html.js'
import {type Services} from '../wiring/services.js'
import {type Needs} from './stages.js'

export interface Reporting {
  readonly reports: readonly Report[]
  readonly needs: Needs
  /** What is wrong with the options for a report. The reports that are left can still tell of it. */
  readonly fault?: Trouble
}

type Headings = TextReportOptions['headings']

const PRINTERS: Readonly<Record<string, Format['print'] | undefined>> = {
  context: printContext,
  normal: printNormal,
  unified: printUnified,
}

/** Lines are counted even under `-q`. */
export function jsonNeeds(settings: Settings): Needs {
  const {brief = false, summary} = settings
  return {
    detail: brief && !summary ? 'verdict' : 'changes',
    context: contextOf(settings),
    rereadable: false,
    countsSame: !brief,
    equalFiles: true,
  }
}

export function closingOf({summary}: Settings, {counts}: Tally): Closing {
  return () => (summary ? {summary: counts} : {})
}

export function headingsOf(settings: Settings, services: Services): Headings {
  return settings.showCFunction || settings.showFunctionLine
    ? features.patterns().headings(settings, services)
    : undefined
}

/** The reports come in the order in which they must see each result, and end. */
export async function createReporting(
  commandLine: CommandLine,
  output: Output,
  services: HtmlServices,
): Promise<Reporting> {
  const {settings} = commandLine
  const shared = {output, tally: new Tally()}
  try {
    if (commandLine.fault) throw commandLine.fault
    if (!settings.html) return await usualReporting(commandLine, shared, services)

    const {htmlReport, PROOF_ALGORITHM} = features.html()
    const html = htmlReport(settings.html, commandLine, shared, services)
    const {reports, needs} = await usualReporting(commandLine, shared, services)
    // The report shows the changes even under `-q`, and every file with its digest.
    const detail = needs.detail === 'verdict' ? 'changes' : needs.detail
    return {
      reports: [html, ...reports],
      needs: {...needs, detail, rereadable: true, equalFiles: true, digest: PROOF_ALGORITHM},
    }
  } catch (error) {
    if (!(error instanceof Trouble)) throw error
    const reports = settings.json ? jsonReports(settings, undefined, shared, services) : []
    return {reports, needs: jsonNeeds(settings), fault: error}
  }
}

/** What the reports of one run share. */
interface Shared {
  readonly output: Output
  readonly tally: Tally
}

/** All but the HTML report. */
async function usualReporting(commandLine: CommandLine, shared: Shared, services: Services): Promise<Reporting> {
  const {settings} = commandLine
  if (settings.html === '-') return {reports: [shared.tally], needs: jsonNeeds(settings)}
  if (!settings.json) return textReporting(commandLine, shared, services)
  return {reports: jsonReports(settings, headingsOf(settings, services), shared, services), needs: jsonNeeds(settings)}
}

function jsonReports(settings: Settings, headings: Headings, {output, tally}: Shared, services: Services): Report[] {
  const {jsonForm, jsonReport} = features.json()
  const report = jsonReport(jsonForm(settings, headings, services), output, closingOf(settings, tally))
  return settings.summary || settings.html ? [report, tally] : [report]
}

async function textReporting(commandLine: CommandLine, shared: Shared, services: Services): Promise<Reporting> {
  const {settings, optionWords} = commandLine
  const format = settings.brief ? undefined : await chooseFormat(settings, services)
  const [before, after] = settings.label ?? []
  const report = new TextReport(printerOf(settings, shared.output, services), {
    format,
    labels: {before, after},
    names: services.names,
    optionWords,
    reportIdentical: settings.reportIdenticalFiles ?? false,
    verdicts: VERDICTS,
    margin: settings.sdiffMergeAssist ? ' ' : '',
    headings: headingsOf(settings, services),
    printRecords: (records, printer) => features.records().printRecords(records, printer),
    printStructure: (structure, printer) => features.structure().printStructure(structure, printer),
  })

  const reports: Report[] = [report]
  if (settings.summary || settings.html) reports.push(shared.tally)
  if (settings.summary) reports.push(summaryReport(commandLine, report, shared))
  const needs: Needs = {
    detail: detailOf(format, settings),
    context: format?.context ?? 0,
    conversions: format?.conversions,
    rereadable: false,
    countsSame: false,
    equalFiles: Boolean(settings.reportIdenticalFiles || settings.summary),
  }
  return {reports, needs}
}

/** There is no format under `-q`. */
function detailOf(format: Format | undefined, {summary}: Settings): Detail {
  if (!format) return summary ? 'changes' : 'verdict'
  return format.showsEqualFiles ? 'everything' : 'changes'
}

function summaryReport(commandLine: CommandLine, text: TextReport, {output, tally}: Shared): Report {
  const operandsOn = (side: Side): string => {
    const paths = new Set(operandPairs(commandLine).map((pair) => pair[side]))
    return [...paths].join(' and ')
  }
  return {
    add() {},
    end(): void {
      if (tally.misused) return
      output.endLine()
      text.say(summaryLine(tally.counts, forBoth(operandsOn)))
    },
  }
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
