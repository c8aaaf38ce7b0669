import {type Both, type Side} from '../model/both.js'
import {type Hunk} from '../lines/hunks.js'
import {type FileStatus, type OpenFile} from '../model/ports.js'
import {type Status} from '../model/status.js'
import {type Text} from '../text/text.js'
import {type Trouble} from '../model/trouble.js'

export interface FilePair {
  readonly paths: Both<string>
  readonly files: Both<OpenFile>
  /** Whether a walk found the pair, as opposed to the command line naming it. */
  readonly inTree: boolean
}

/** Where the results of a run go, in the order in which they are found. */
export interface Report {
  identical(paths: Both<string>): void
  /** The files differ, and no more was asked. */
  different(paths: Both<string>): void
  binary(paths: Both<string>): void
  /** Two texts, line by line. `hunks` is empty only if common lines were asked for, and `identical` then follows. */
  lines(pair: FilePair, texts: Both<Text>, hunks: Iterable<Hunk>): void
  onlyIn(side: Side, directory: string, name: string, path: string): void
  /** Two subdirectories that were not entered. */
  directories(paths: Both<string>): void
  incomparable(paths: Both<string>, statuses: Both<FileStatus>): void
  trouble(trouble: Trouble): void
  end(status: Status): void
}
