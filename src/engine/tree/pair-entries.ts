import {type Both} from '../model/both.js'
import {type DirectoryEntry, type Names} from '../model/ports.js'

/** The entries of one name. At least one side has it. */
export interface EntryPair extends Partial<Both<DirectoryEntry>> {
  /** As the first directory spells it, if that has it. */
  readonly name: string
}

/** Pairs two listings by name, in byte order. Where case is ignored, an exact match still comes first. */
export function pairEntries(listings: Both<DirectoryEntry[]>, ignoresCase: boolean, names: Names): EntryPair[] {
  const unpaired = new Map(listings.after.map((entry) => [entry.name, entry]))
  const claim = (name: string): DirectoryEntry | undefined => {
    const entry = unpaired.get(name)
    unpaired.delete(name)
    return entry
  }

  const pairs = listings.before.map((before) => ({name: before.name, before, after: claim(before.name)}))
  if (ignoresCase) {
    const spellings = new Map([...unpaired.keys()].map((name) => [foldName(name), name]))
    for (const pair of pairs) pair.after ??= claim(spellings.get(foldName(pair.name)) ?? pair.name)
  }

  const all: EntryPair[] = [...pairs, ...[...unpaired.values()].map((after) => ({name: after.name, after}))]
  return all
    .map((pair) => ({key: sortKey(pair.name, names), pair}))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
    .map(({pair}) => pair)
}

/** Windows folds one character to one, so `ß` is not `SS`. */
function foldName(name: string): string {
  return name.replaceAll(/./g, (letter) => (letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter))
}

/** A string with one character for each byte of the name. */
function sortKey(name: string, names: Names): string {
  return /^[ -~]*$/.test(name) ? name : String.fromCharCode(...names.toBytes(name))
}
