// What a run finds. The engine yields one result for each pair, and a report is made from those alone.
import {type LineDifferences} from '../lines/differences.js'
import {type Both, type Side} from '../model/both.js'
import {type Aspect, type Entries, type Entry, type FileStatus, type OpenFile} from '../model/files.js'
import {DIFFERENT, SAME, type Status, TROUBLE} from '../model/status.js'
import {type Trouble} from '../model/trouble.js'
import {type RecordDifferences} from '../records/differences.js'
import {type StructureDifferences} from '../structure/differences.js'

export interface Pair {
  /** As they are printed. A side that is missing has one too. */
  readonly paths: Both<string>
  readonly entries: Entries
  /** Whether a walk found the pair, as opposed to the command line naming it. */
  readonly inTree: boolean
  /** The names that lead to it from the operands, joined by `/`: `conf/app.ini`. The operands' own is empty. */
  readonly relativePath: string
  /** The metadata that differs, if any does. The verdict speaks of the contents alone. */
  readonly metadata?: readonly MetadataDifference[]
}

export interface MetadataDifference extends Both<string> {
  readonly aspect: Aspect
}

/** How two texts differ. Each report has a case for each kind. */
export type Differences = LineDifferences | RecordDifferences | StructureDifferences

/** What comparing two texts found. The differences are there only if they were asked for; see `Detail`. */
export interface Outcome {
  readonly verdict: 'different' | 'identical'
  readonly differences?: Differences
}

/** Two files that were opened. */
export interface Opened {
  readonly files: Both<OpenFile>
  /** The names of the encodings that they were decoded from. */
  readonly encodings?: Both<string>
}

/** An entry that only one side has. */
export interface Unpaired {
  readonly verdict: 'only'
  readonly side: Side
  readonly entry: Entry
  readonly directory: string
  readonly name: string
  readonly path: string
  readonly relativePath: string
}

/** Files are closed as soon as the next result is asked for, so they and the differences can be read only until then. */
export type Result =
  /** Two files. They are not opened if they were compared ahead of time, or by their digests. */
  | (Pair & Partial<Opened> & Outcome)
  /** The bytes differ, and at least one file is binary. */
  | (Pair & Opened & {readonly verdict: 'binary'})
  /** Two symbolic links that were not followed, and lead to different paths. */
  | (Pair & {readonly verdict: 'links'; readonly targets: Both<string>})
  /** Two subdirectories that were not entered; or two directories that were, and whose metadata differs. */
  | (Pair & {readonly verdict: 'directories'; readonly entered?: boolean})
  | (Pair & {readonly verdict: 'incomparable'; readonly statuses: Both<FileStatus>})
  | Unpaired
  | {readonly verdict: 'trouble'; readonly trouble: Trouble; readonly relativePath?: string}

/** The side that is missing, and was taken as empty. */
export function absentSide({before, after}: Entries): Side | undefined {
  if (!before) return 'before'
  return after ? undefined : 'after'
}

export function statusOf(result: Result): Status {
  if (result.verdict === 'trouble') return TROUBLE
  return (result.verdict === 'identical' || result.verdict === 'directories') && !result.metadata ? SAME : DIFFERENT
}
