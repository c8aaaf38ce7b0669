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
