import {type FileOptions} from '../engine/file-comparer.js'
import {printContext} from '../engine/formats/context.js'
import {type Format} from '../engine/formats/format.js'
import {printNormal} from '../engine/formats/normal.js'
import {Printer} from '../engine/formats/printer.js'
import {sideBySide} from '../engine/formats/side-by-side.js'
import {printUnified} from '../engine/formats/unified.js'
import {JsonReport} from '../engine/reports/json-report.js'
import {type Report} from '../engine/reports/report.js'
import {TextReport} from '../engine/reports/text-report.js'
import {loadColumnWidths} from '../platform/column-widths.js'
import {isCapableTerminal, STDOUT} from '../platform/streams.js'
import {type CommandLine} from './parse.js'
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
