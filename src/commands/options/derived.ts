// What follows from several options together.
import {type Settings} from './table.js'

/** The lines of context that changes are shown with. */
export function contextOf({context, unified}: Settings): number {
  return context ?? unified ?? 0
}
