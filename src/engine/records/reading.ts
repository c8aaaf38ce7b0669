// How a table is read. All that was guessed about a file is in one of these values, so that a guess can be checked by
// reading the file another way.
import {type Both} from '../model/both.js'
import {type Notice} from '../model/notice.js'
import {LF} from '../text/bytes.js'
import {type RecordLocation} from './entries.js'

export type Quoting = 'csv' | 'none' | 'null'

/** Each row is one field. */
export const NO_SEPARATOR = LF

export interface Dialect {
  /** A byte of ASCII. */
  readonly separator: number
  /** Nothing if the user did not say, and `csv` is a guess. */
  readonly quoting: Quoting | undefined
}

export interface Reading extends Dialect {
  /** The header's row, if there is one. */
  readonly header: RecordLocation | undefined
  /** The names of the columns. One that has none is empty. */
  readonly names: readonly string[]
  /** The most fields that a row can have, empty ones too, before nobody knows which is which. */
  readonly widest: number
  /** The stretches that hold records. */
  readonly body: readonly RecordLocation[]
}

/** One way to read a pair of files. */
export interface PairReading {
  readonly readings: Both<Reading>
  /** Says which guess this rests on or does without, and how to settle it. It is told if the files differ. */
  readonly guess?: Notice
}

/** The likeliest way, and then each that is plausible if one of its guesses is wrong. */
export type PlausibleReadings = readonly [PairReading, ...PairReading[]]
