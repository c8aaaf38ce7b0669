import {type Format} from '../../engine/reports/text/format.js'
import {sideBySide} from '../../engine/reports/text/side-by-side.js'
import {loadColumnWidths} from '../../platform/terminal/column-widths.js'
import {type Settings} from '../options/table.js'

const DEFAULT_WIDTH = 130

export async function sideBySideFormat({width = DEFAULT_WIDTH, suppressCommonLines}: Settings): Promise<Format> {
  return sideBySide({width, commonLines: !suppressCommonLines, columnsOf: await loadColumnWidths()})
}
