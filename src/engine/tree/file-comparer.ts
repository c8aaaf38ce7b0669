import {type Both, forBoth, otherSide} from '../model/both.js'
import {type DigestAlgorithm, type Entries, type OpenFile, recordedAlgorithm} from '../model/files.js'
import {type PairComparer} from '../pair/pair-comparer.js'
import {absentSide, type Pair, type Result} from '../pair/result.js'
import {memorySource} from '../text/sources.js'
import {withVerdict} from './finding.js'

/** What `-N` puts in the place of a missing file. `patch` takes the epoch to mean that there is none. */
const ABSENT_FILE: OpenFile = {
  contents: () => memorySource(new Uint8Array(0)),
  modified: () => new Date(0),
  close() {},
}

export interface FileServices {
  readonly pairs: PairComparer
  /** Against a baseline, a file that `-N` sets against nothing is compared by its digest too. */
  readonly baselineAlgorithm?: DigestAlgorithm
  /** The digest of no bytes. */
  readonly emptyDigest: (algorithm: DigestAlgorithm) => string
  /** Called before each pair of files is read. */
  readonly starting: (pair: Pair) => void
  /** Told of an entry that only one side has, and of which no result will show that. */
  readonly hidden: (path: string) => void
}

/** Yields the one result for two files, by their contents or else their digests, and then closes them. */
export function* compareFiles(pair: Pair, services: FileServices): Generator<Result> {
  const algorithm = recordedAlgorithm(pair.entries) ?? services.baselineAlgorithm
  const absent = absentSide(pair.entries)
  const results = algorithm ? [compareDigests(pair, algorithm, services)] : compareContents(pair, services)
  for (const result of results) {
    if (absent && result.verdict === 'identical') services.hidden(pair.paths[otherSide(absent)])
    yield result
  }
}

function compareDigests(pair: Pair, algorithm: DigestAlgorithm, {emptyDigest, starting}: FileServices): Result {
  starting(pair)
  const {before, after} = forBoth((side) => pair.entries[side]?.digest(algorithm))
  const empty = before && after ? undefined : emptyDigest(algorithm)
  const sizesDiffer = before?.size !== undefined && after?.size !== undefined && before.size !== after.size
  const areEqual = (before?.hex ?? empty) === (after?.hex ?? empty) && !sizesDiffer
  return withVerdict(pair, areEqual ? 'identical' : 'different')
}

function* compareContents(pair: Pair, {pairs, starting}: FileServices): Generator<Result> {
  const opened: OpenFile[] = []
  const open = (entry: Entries['before']): OpenFile => {
    if (!entry?.hasContents) return ABSENT_FILE
    const file = entry.open()
    opened.push(file)
    return file
  }

  try {
    const {entries} = pair
    const before = open(entries.before)
    const files: Both<OpenFile> = {before, after: entries.after === entries.before ? before : open(entries.after)}
    starting(pair)
    yield* pairs.compare(pair, files)
  } finally {
    for (const file of opened) file.close()
  }
}
