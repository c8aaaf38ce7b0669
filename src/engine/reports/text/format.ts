import {type Both, type Side} from '../../model/both.js'
import {lineCount, type LineRange} from '../../model/range.js'
import {type Text} from '../../text/text.js'
import {type Hunk} from '../../lines/hunks.js'
import {type Printer} from './printer.js'

/** The differences of one pair, as a format sees them. */
export interface Page {
  readonly texts: Both<Text>
  readonly hunks: Iterable<Hunk>
  /** What follows the marker in a header: a label, or the path and time. */
  readonly title: (side: Side) => Uint8Array
}

export interface Format {
  /** The common lines around each change that belong to its hunk. */
  readonly context: number
  /** Whether it prints common lines even of files that do not differ. */
  readonly showsEqualFiles?: boolean
  print(page: Page, printer: Printer): void
}

/** `first,last`, counted from one. A single line is its number, and an empty range is the line before it. */
export function firstAndLast(range: LineRange): string {
  return lineCount(range) > 1 ? `${range.start + 1},${range.end}` : `${range.end}`
}
