// The hint for a list that was made from above its tree, as by `find app -type f -exec sha256sum {} +`.
import {type Entry, kindOf} from '../model/files.js'

/**
 * The names that `--baseline-root` should take off, if no file of the list is in the other tree: the fewest after which
 * one is, or else all that the paths have in common.
 */
export function findMissingRoot(list: Entry, other: Entry): string[] {
  const names: string[] = []
  let directory = list
  let only = onlySubdirectory(directory)
  while (only && !sharesFile(directory, other)) {
    names.push(only.name)
    directory = only
    only = onlySubdirectory(directory)
  }
  return names
}

function onlySubdirectory(directory: Entry): Entry | undefined {
  const entries = directory.list()
  return entries.length === 1 && entries[0].listedAs === 'directory' ? entries[0] : undefined
}

function sharesFile(list: Entry, other: Entry): boolean {
  const others = new Map(other.list().map((entry) => [entry.name, entry]))
  return list.list().some((entry) => {
    const namesake = others.get(entry.name)
    if (!namesake || kindOf(namesake) !== kindOf(entry)) return false
    return kindOf(entry) === 'regular file' || sharesFile(entry, namesake)
  })
}
