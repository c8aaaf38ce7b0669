// A baseline lives on the main thread. A job that skips equal files is told the part of it that it needs.
import {type DigestAlgorithm, type Entry} from '../../engine/model/files.js'
import {MAX_SKIPPING_ENTRIES, type Outline, type OutlinedName} from './list-job.js'

/** So that a job fits on the board. */
const MAX_OUTLINED_NAMES = 1600

/** Nothing for a directory that is too large for its files to be skipped. */
export function outlineOf(
  top: Entry,
  descends: boolean,
): {outline: Outline | undefined; algorithm: DigestAlgorithm | undefined} {
  let algorithm: DigestAlgorithm | undefined
  let count = 0

  function outlineOfDirectory(directory: Entry): Outline | undefined {
    const entries = directory.list()
    count += entries.length
    return entries.length > MAX_SKIPPING_ENTRIES ? undefined : entries.map(describe)
  }

  function describe(entry: Entry): OutlinedName {
    const {name, listedAs} = entry
    if (listedAs === 'regular file' && !entry.hasContents) {
      const digest = entry.digest()
      algorithm = digest.algorithm
      return {name, listedAs, hex: digest.hex, size: digest.size}
    }
    const enters = descends && listedAs === 'directory' && count < MAX_OUTLINED_NAMES
    return {name, listedAs, inside: enters ? outlineOfDirectory(entry) : undefined}
  }

  const outline = outlineOfDirectory(top)
  return {outline, algorithm}
}
