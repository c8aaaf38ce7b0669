import {type FileOptions} from '../engine/pair/pair-comparer.js'
import {printContext} from '../engine/reports/text/context.js'
import {type Format} from '../engine/reports/text/format.js'
import {printNormal} from '../engine/reports/text/normal.js'
import {Printer} from '../engine/reports/text/printer.js'
import {sideBySide} from '../engine/reports/text/side-by-side.js'
import {printUnified} from '../engine/reports/text/unified.js'
import {JsonReport} from '../engine/reports/json/json-report.js'
import {type Report} from '../engine/reports/report.js'
import {TextReport} from '../engine/reports/text/text-report.js'
import {loadColumnWidths} from '../platform/terminal/column-widths.js'
import {isCapableTerminal, STDOUT} from '../platform/terminal/streams.js'
import {type CommandLine} from './options/parse.js'
import {type Run} from './run-context.js'
import {type Settings} from './settings.js'

export async function createReport({settings, optionWords}: CommandLine, run: Run): Promise<Report> {
  const {host, local, names, output, workspace} = run
  if (settings.json) return new JsonReport(output, names)

  const color =
    settings.color === 'auto' ? !host.env.NO_COLOR && isCapableTerminal(STDOUT, host) : settings.color === 'always'
  const [before, after] = settings.labels
  return new TextReport(new Printer(output, local, color, workspace), names, {
    format: await chooseFormat(settings),
    labels: {before, after},
    optionWords,
    reportIdentical: settings.reportIdentical,
  })
}

/** How much of a comparison the report will show. */
export function detailOf({format, json, suppressCommonLines}: Settings): FileOptions['detail'] {
  if (format === 'brief') return 'verdict'
  return format === 'side-by-side' && !suppressCommonLines && !json ? 'lines' : 'hunks'
}

async function chooseFormat({format, width, suppressCommonLines}: Settings): Promise<Format> {
  if (format === 'side-by-side')
    return sideBySide({width, commonLines: !suppressCommonLines, columnsOf: await loadColumnWidths()})
  if (format === 'context') return printContext
  return format === 'unified' ? printUnified : printNormal
}
