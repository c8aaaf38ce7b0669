import {type Both, otherSide} from '../model/both.js'
import {type FileSystem, type ReadAhead} from '../model/files.js'
import {type PairComparer} from '../pair/pair-comparer.js'
import {type Result} from '../pair/result.js'
import {ABSENT_FILE, type Place, troubleResult, type Unopened} from './finding.js'
import {screened} from './screening.js'
import {Walk, type WalkOptions} from './walk.js'

export interface TreeServices {
  readonly fileSystem: FileSystem
  readonly pairs: PairComparer
  /** Whether two files with the same bytes may be passed over without a result that has them open. */
  readonly screens: boolean
  readonly newReadAhead: () => ReadAhead
}

/** The results for two directories, in order. */
export function* compareTrees(places: Both<Place>, options: WalkOptions, services: TreeServices): Generator<Result> {
  const {before, after} = places
  const readAhead = services.newReadAhead()
  try {
    const walk = new Walk(options, services.fileSystem, readAhead).through({
      paths: {before: before.path, after: after.path},
      absent: !before.status ? 'before' : !after.status ? 'after' : undefined,
      below: {before: [], after: []},
    })
    for (const findings of services.screens ? screened(walk, readAhead) : walk) {
      for (const finding of findings) {
        if (finding.verdict) yield finding
        else yield* compareFiles(finding, options, services)
      }
    }
  } finally {
    readAhead.close()
  }
}

function* compareFiles(
  unopened: Unopened,
  {hidden}: WalkOptions,
  {fileSystem, pairs}: TreeServices,
): Generator<Result> {
  const {paths, absent} = unopened
  const files = {before: ABSENT_FILE, after: ABSENT_FILE}
  try {
    if (absent !== 'before') files.before = fileSystem.openRegular(paths.before)
    if (absent !== 'after') files.after = fileSystem.openRegular(paths.after)
    for (const result of pairs.compare({paths, inTree: true, absent}, files)) {
      if (absent && result.verdict === 'identical') hidden(paths[otherSide(absent)])
      yield result
    }
  } catch (error) {
    yield troubleResult(error)
  } finally {
    files.before.close()
    files.after.close()
  }
}
