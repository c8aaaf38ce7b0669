// Two baselines need no reading ahead. But most of their files are equal, and those are dropped before they become
// objects: a directory of a million would otherwise take a gigabyte.
import {forBoth} from '../model/both.js'
import {type Entries, fingerprintOf, type Listings, type ReadAhead} from '../model/files.js'
import {BaselineEntry} from './tree.js'

/** For a run in which no report wants to hear of equal files. */
export function skippingEqualFiles(comparesMetadata: boolean): ReadAhead {
  function list(directories: Entries): Listings {
    const {before, after} = directories
    const listed =
      before instanceof BaselineEntry && after instanceof BaselineEntry
        ? before.listUnlike(after, comparesMetadata)
        : forBoth((side) => directories[side]?.list() ?? [])
    return {...listed, fingerprints: forBoth((side) => fingerprintOf(listed[side])), skippedEqualFiles: false}
  }

  return {list: (directories) => () => list(directories), read: () => () => [], close(): void {}}
}
