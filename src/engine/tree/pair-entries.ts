import {type Both} from '../model/both.js'
import {type Entry} from '../model/files.js'
import {type Names} from '../model/ports.js'

/** The entries of one name. At least one side has it. */
export interface EntryPair {
  /** As the first directory spells it, if that has it. */
  readonly name: string
  readonly before: Entry | undefined
  after: Entry | undefined
}

/** The forms of a name under which it may be paired with another. Names pair if they have a form in common. */
export type NameForms = (name: string) => readonly string[]

/** Pairs two listings by name, in the order of their keys. An exact match comes before one by `forms`. */
export function pairEntries(
  listings: Both<readonly Entry[]>,
  forms: NameForms | undefined,
  sortKeyOf: (name: string) => string,
): EntryPair[] {
  const unpaired = new Map<string, Entry>()
  for (const entry of listings.after) unpaired.set(entry.name, entry)

  const pairs: EntryPair[] = []
  for (const before of listings.before) {
    pairs.push({name: before.name, before, after: unpaired.get(before.name)})
    unpaired.delete(before.name)
  }
  if (forms && unpaired.size > 0) pairByForm(pairs, unpaired, forms)
  for (const after of unpaired.values()) pairs.push({name: after.name, before: undefined, after})
  return sortedBy(pairs, sortKeyOf)
}

/** Gives partners to the pairs that lack one, and takes those out of `unpaired`. */
function pairByForm(pairs: readonly EntryPair[], unpaired: Map<string, Entry>, forms: NameForms): void {
  const namesByForm = new Map<string, string[]>()
  for (const name of unpaired.keys()) {
    for (const form of forms(name)) namesByForm.set(form, [...(namesByForm.get(form) ?? []), name])
  }

  for (const pair of pairs) {
    if (pair.after) continue
    const partner = forms(pair.name)
      .flatMap((form) => namesByForm.get(form) ?? [])
      .find((name) => unpaired.has(name))
    if (partner === undefined) continue
    pair.after = unpaired.get(partner)
    unpaired.delete(partner)
  }
}

function sortedBy(pairs: EntryPair[], sortKeyOf: (name: string) => string): EntryPair[] {
  if (pairs.length < 2) return pairs
  const keyed = pairs.map((pair) => ({key: sortKeyOf(pair.name), pair}))
  keyed.sort((first, second) => {
    if (first.key === second.key) return 0
    return first.key < second.key ? -1 : 1
  })
  return keyed.map(({pair}) => pair)
}

/** Windows folds one character to one, so `ß` is not `SS`. */
export function foldName(name: string): string {
  return name.replaceAll(/./g, (letter) => (letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter))
}

/** A string with one character for each byte of the name. */
export function byteOrderKey(name: string, names: Names): string {
  return /^[ -~]*$/.test(name) ? name : String.fromCharCode(...names.toBytes(name))
}
