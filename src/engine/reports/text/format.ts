import {type Both, type Side} from '../../model/both.js'
import {lineCount, type LineRange} from '../../model/range.js'
import {type Conversion} from '../../pair/stages.js'
import {type Text} from '../../text/text.js'
import {type HeadingOf} from '../../lines/headings.js'
import {type Hunk} from '../../lines/hunks.js'
import {type Printer} from './printer.js'

/** The differences of one pair, as a format sees them. */
export interface Page {
  readonly texts: Both<Text>
  readonly hunks: Iterable<Hunk>
  /** What follows the marker in a header: a label, or the path and time. */
  readonly title: (side: Side) => Uint8Array
  readonly headingOf: HeadingOf | undefined
}

export interface Format {
  /** The common lines around each change that belong to its hunk. */
  readonly context: number
  /** Whether it prints common lines even of files that do not differ. */
  readonly showsEqualFiles?: boolean
  /** What must be done to texts before it can show them. */
  readonly conversions?: readonly Conversion[]
  /** Throws the trouble of texts that it could not show as they are. It is called for equal texts too. */
  check?(texts: Both<Text>): void
  print(page: Page, printer: Printer): void
}

/** `first,last`, counted from one. A single line is its number, and an empty range is the line before it. */
export function firstAndLast(range: LineRange, separator = ','): string {
  return lineCount(range) > 1 ? `${range.start + 1}${separator}${range.end}` : `${range.end}`
}

/** The `ed` command that makes a change. */
export function commandOf({before, after}: Both<LineRange>): 'a' | 'c' | 'd' {
  if (lineCount(before) === 0) return 'a'
  return lineCount(after) === 0 ? 'd' : 'c'
}
