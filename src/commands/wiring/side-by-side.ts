import {type Format} from '../../engine/reports/text/format.js'
import {sideBySide} from '../../engine/reports/text/side-by-side.js'
import {loadColumnWidths} from '../../platform/terminal/column-widths.js'
import {tabSizeOf} from '../options/derived.js'
import {type Settings} from '../options/table.js'

const DEFAULT_WIDTH = 130

export async function sideBySideFormat(settings: Settings): Promise<Format> {
  return sideBySide({
    width: settings.width ?? DEFAULT_WIDTH,
    commonLines: !settings.suppressCommonLines,
    leftColumn: settings.leftColumn ?? false,
    mergeAssist: settings.sdiffMergeAssist ?? false,
    tabSize: tabSizeOf(settings),
    expandsTabs: settings.expandTabs ?? false,
    columnsOf: await loadColumnWidths(),
  })
}
