import {type Both} from '../model/both.js'
import {type DirectoryEntry} from '../model/files.js'
import {type Names} from '../model/ports.js'

/** The entries of one name. At least one side has it. */
export interface EntryPair {
  /** As the first directory spells it, if that has it. */
  readonly name: string
  readonly before: DirectoryEntry | undefined
  after: DirectoryEntry | undefined
}

/** The forms of a name under which it may be paired with another. Names pair if they have a form in common. */
export type NameForms = (name: string) => readonly string[]

/** Pairs two listings by name, in the order of their keys. An exact match comes before one by `forms`. */
export function pairEntries(
  listings: Both<DirectoryEntry[]>,
  forms: NameForms | undefined,
  keyOf: (name: string) => string,
): EntryPair[] {
  const unpaired = new Map<string, DirectoryEntry>()
  for (const entry of listings.after) unpaired.set(entry.name, entry)
  const claim = (name: string): DirectoryEntry | undefined => {
    const entry = unpaired.get(name)
    unpaired.delete(name)
    return entry
  }

  const pairs: EntryPair[] = listings.before.map((before) => ({name: before.name, before, after: claim(before.name)}))
  if (forms && unpaired.size > 0) {
    const byForm = new Map<string, string[]>()
    for (const name of unpaired.keys())
      for (const form of forms(name)) byForm.set(form, [...(byForm.get(form) ?? []), name])
    for (const pair of pairs) {
      if (pair.after) continue
      const partner = forms(pair.name)
        .flatMap((form) => byForm.get(form) ?? [])
        .find((name) => unpaired.has(name))
      if (partner !== undefined) pair.after = claim(partner)
    }
  }

  for (const after of unpaired.values()) pairs.push({name: after.name, before: undefined, after})
  return pairs
    .map((pair) => ({key: keyOf(pair.name), pair}))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
    .map(({pair}) => pair)
}

/** Windows folds one character to one, so `ß` is not `SS`. */
export function foldName(name: string): string {
  return name.replaceAll(/./g, (letter) => (letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter))
}

/** A string with one character for each byte of the name. */
export function byteOrderKey(name: string, names: Names): string {
  return /^[ -~]*$/.test(name) ? name : String.fromCharCode(...names.toBytes(name))
}
