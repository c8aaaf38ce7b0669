import {forBoth} from '../model/both.js'
import {type Aspect, type FileSystem} from '../model/files.js'
import {type Result} from '../pair/result.js'
import {troubleResult} from './finding.js'

/**
 * `--metadata`. It works on the finished results, so no shortcut on the way to them can pass it over. It wants one for
 * each pair of directories that was entered, and lets that through only if their metadata differs.
 */
export function* withMetadata(
  results: Iterable<Result>,
  aspects: readonly Aspect[],
  fileSystem: FileSystem,
): Generator<Result> {
  for (const result of results) {
    if (!('paths' in result) || result.absent || result.verdict === 'incomparable') {
      yield result
      continue
    }

    let examined: Result
    try {
      const {before, after} = forBoth((side) => fileSystem.metadata(result.paths[side]))
      const metadata = aspects
        .filter((aspect) => before[aspect] !== after[aspect])
        .map((aspect) => ({aspect, before: before[aspect], after: after[aspect]}))
      if (metadata.length === 0 && result.verdict === 'directories' && result.entered) continue
      examined = metadata.length > 0 ? {...result, metadata} : result
    } catch (error) {
      examined = troubleResult(error)
    }
    yield examined
  }
}
