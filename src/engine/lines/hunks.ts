import {type Both} from '../model/both.js'
import {type Change, type LineRange} from '../model/range.js'

/** Changes that are shown together, and the lines of each side that they cover with their context. */
export interface Hunk extends Both<LineRange> {
  readonly changes: Iterable<Change>
}
