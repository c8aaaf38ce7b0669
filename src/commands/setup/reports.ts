// From options to reports.
import {forBoth, type Side} from '../../engine/model/both.js'
import {Trouble} from '../../engine/model/trouble.js'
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
import {type Catalogue} from '../messages/words.js'
import {contextOf, formatOf} from '../options/derived.js'
import {type CommandLine, operandPairs} from '../options/parse.js'
import {type Settings} from '../options/table.js'
import {type Services} from '../wiring/services.js'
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

export const closingOf =
  ({summary}: Settings, {counts}: Tally): Closing =>
  () =>
    summary ? {summary: counts} : {}

export function headingsOf(settings: Settings, services: Services): TextReportOptions['headings'] {
  return settings.showCFunction || settings.showFunctionLine
    ? features.patterns().headings(settings, services)
    : undefined
}

/** What the HTML report needs beyond the services. */
export interface Voice {
  /** How the command is called. */
  readonly command: string
  readonly catalogue: Catalogue
}

/** The reports come in the order in which they must see each result, and end. */
export async function createReporting(
  commandLine: CommandLine,
  output: Output,
  services: Services & Voice,
): Promise<Reporting> {
  const {settings} = commandLine
  const tally = new Tally()
  const counting = settings.summary || settings.html ? [tally] : []
  const asJson = (headings?: TextReportOptions['headings']): Reporting => {
    const {jsonForm, jsonReport} = features.json()
    const report = jsonReport(jsonForm(settings, headings, services), output, closingOf(settings, tally))
    return {reports: [report, ...counting], needs: jsonNeeds(settings)}
  }

  try {
    if (commandLine.fault) throw commandLine.fault
    const html = settings.html && features.html().htmlReport(settings.html, commandLine, {output, tally}, services)
    let usual: Reporting
    if (settings.html === '-') usual = {reports: counting, needs: jsonNeeds(settings)}
    else if (settings.json) usual = asJson(headingsOf(settings, services))
    else usual = await asText(commandLine, output, tally, services)
    if (!html) return usual
    const detail = usual.needs.detail === 'verdict' ? 'changes' : usual.needs.detail
    return {
      reports: [html, ...usual.reports],
      needs: {...usual.needs, detail, rereadable: true, equalFiles: true, digest: features.html().PROOF_ALGORITHM},
    }
  } catch (error) {
    if (!(error instanceof Trouble)) throw error
    return {...(settings.json ? asJson() : {reports: [], needs: jsonNeeds(settings)}), fault: error}
  }
}

async function asText(commandLine: CommandLine, output: Output, tally: Tally, services: Services): Promise<Reporting> {
  const {settings, optionWords} = commandLine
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
  const detail = !format && !settings.summary ? 'verdict' : showsEqualFiles ? 'everything' : 'changes'
  const named = (side: Side): string => [...new Set(operandPairs(commandLine).map((pair) => pair[side]))].join(' and ')
  const summary: Report = {
    add() {},
    end(): void {
      if (tally.misused) return
      output.endLine()
      report.say(summaryLine(tally.counts, forBoth(named)))
    },
  }
  return {
    reports: [report, ...(settings.summary ? [tally, summary] : settings.html ? [tally] : [])],
    needs: {
      detail,
      context,
      conversions,
      rereadable: false,
      countsSame: false,
      equalFiles: Boolean(settings.reportIdenticalFiles || settings.summary),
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
