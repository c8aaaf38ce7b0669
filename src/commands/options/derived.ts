// What follows from several options together.
import {type Settings} from './table.js'

/** The lines of context that changes are shown with. */
export function contextOf({context, unified}: Settings): number {
  return context ?? unified ?? 0
}

/** Whether blanks at the end of a line are ignored, and with them any CR. */
export function ignoresTrailingBlanks({ignoreAllSpace, ignoreSpaceChange, ignoreTrailingSpace}: Settings): boolean {
  return Boolean(ignoreAllSpace || ignoreSpaceChange || ignoreTrailingSpace)
}

/** Whether files are rows of fields. */
export function isTable({key, layout, table}: Settings): boolean {
  return (table ?? key ?? layout) !== undefined
}

export function comparesRecords(settings: Settings): boolean {
  return isTable(settings) || Boolean(settings.unordered)
}

/** The value of `--decode`, which a table with separators implies. */
export function decodeOf(settings: Settings): string | undefined {
  return settings.decode ?? (isTable(settings) && settings.layout === undefined ? 'auto' : undefined)
}
