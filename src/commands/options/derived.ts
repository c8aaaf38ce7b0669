// What follows from several options together.
import {DEFAULT_CONTEXT} from './spec.js'
import {OPTIONS, type Settings} from './table.js'

const DEFAULT_TAB_SIZE = 8

/** The name of the format. `-p` alone asks for the context format, but in JSON, which is a format of its own. */
export function formatOf(settings: Settings): string {
  const named = OPTIONS.find(({format, key}) => format && settings[key] !== undefined)?.format
  return named ?? (settings.showCFunction && !settings.json ? 'context' : 'normal')
}

/** The lines of context that changes are shown with. */
export function contextOf(settings: Settings): number {
  return settings.context ?? settings.unified ?? (formatOf(settings) === 'context' ? DEFAULT_CONTEXT : 0)
}

export const tabSizeOf = ({tabsize}: Settings): number => tabsize ?? DEFAULT_TAB_SIZE

/** Whether names that differ only in case are one name. */
export function foldsNames({ignoreFileNameCase, noIgnoreFileNameCase}: Settings, isWindows: boolean): boolean {
  return ignoreFileNameCase ?? (isWindows && !noIgnoreFileNameCase)
}

/** Whether blanks at the end of a line are ignored, and with them any CR. */
export function ignoresTrailingBlanks({ignoreAllSpace, ignoreSpaceChange, ignoreTrailingSpace}: Settings): boolean {
  return Boolean(ignoreAllSpace || ignoreSpaceChange || ignoreTrailingSpace)
}

/** Whether files are rows of fields. */
export function isTable({key, layout, table}: Settings): boolean {
  return (table ?? key ?? layout) !== undefined
}

/** Under `--structure`, `--unordered` is about lists, and lines keep their order. */
export function comparesRecords(settings: Settings): boolean {
  return isTable(settings) || Boolean(settings.unordered && !settings.structure)
}

/** The value of `--decode`, which `--structure` and a table with separators imply. */
export function decodeOf(settings: Settings): string | undefined {
  const hasSeparators = isTable(settings) && settings.layout === undefined
  return settings.decode ?? (hasSeparators || settings.structure ? 'auto' : undefined)
}
