// From options to a walk.
import {type Both, forBoth} from '../../engine/model/both.js'
import {type DigestAlgorithm, type Entry} from '../../engine/model/files.js'
import {type EqualFiles} from '../../engine/pair/stages.js'
import {byteOrderKey, type EntryPair, foldName, type NameForms, pairEntries} from '../../engine/tree/pair-entries.js'
import {type TreeOptions} from '../../engine/tree/trees.js'
import {type WalkOptions} from '../../engine/tree/walk.js'
import {DiskReadAhead} from '../../platform/workers/read-ahead.js'
import {foldsNames} from '../options/derived.js'
import {type Settings} from '../options/table.js'
import {type IsExcluded} from './exclusions.js'
import {type Services} from './services.js'

export {compareTrees} from '../../engine/tree/trees.js'

// eslint-disable-next-line @typescript-eslint/no-require-imports -- few trees need it
const spellings = (): typeof import('./names.js') => require('./names.js') as typeof import('./names.js')

/** What a walk is to do, beyond what the settings say. */
export interface TreeWiring extends Pick<TreeOptions, 'absentIsEmpty' | 'hidden'> {
  readonly isExcluded: IsExcluded | undefined
  /** Whether that leaves out no more than a file or two, which may then be read in vain. */
  readonly excludesLittle?: boolean
  /** The forms under which names pair, if more than their bytes count. */
  readonly nameForms: NameForms | undefined
  readonly equalFiles: EqualFiles
  /** The digest that a report or a baseline wants of every file. */
  readonly digest: DigestAlgorithm | undefined
}

/** The forms of a name under `--normalize`, and where case does not count. */
export function nameFormsOf(settings: Settings, services: Services): NameForms | undefined {
  const normalForms = settings.normalize && spellings().normalNameForms(settings.normalize, services)
  if (!foldsNames(settings, services.host.isWindows)) return normalForms
  return (name) => (normalForms?.(name) ?? [name]).map(foldName)
}

/** How a directory spells the name of `file`, if it has that name in any form. */
export function spellingIn(directory: Entry, file: Entry, forms: NameForms | undefined): string {
  const listings = {before: [file], after: directory.list()}
  const pair = pairEntries(listings, forms, (name) => name).find(({before}) => before)
  return pair?.after?.name ?? file.name
}

export function treeOptions(settings: Settings, wiring: TreeWiring, services: Services): TreeOptions {
  const {disk, onWork} = services
  const {absentIsEmpty, digest, equalFiles, hidden, isExcluded} = wiring
  const metadata = settings.metadata !== undefined
  // A file that is left out must not even be read, and a listing job knows nothing of that.
  const comparesAll = (!isExcluded || wiring.excludesLittle === true) && settings.startingFile === undefined
  return {
    recursive: settings.recursive ?? false,
    reportsEntering: metadata,
    absentIsEmpty,
    knowsOnlyFiles: {before: false, after: false},
    pair: entryPairer(settings, wiring, services),
    join: (directory, name) => disk.join(directory, name),
    hidden,
    wants: {skipsEqualFiles: equalFiles === 'skip' && comparesAll, recursive: settings.recursive, metadata, digest},
    newReadAhead: (wants) => new DiskReadAhead(disk, wants, onWork),
  }
}

function entryPairer(settings: Settings, {isExcluded, nameForms}: TreeWiring, services: Services): WalkOptions['pair'] {
  const {ignoreFileNameCase, startingFile} = settings
  const sortKeyOf = (name: string): string =>
    byteOrderKey(ignoreFileNameCase ? name.toLowerCase() : name, services.names)

  return (listings, {paths, names, relativePath}) => {
    const kept = isExcluded
      ? forBoth((side) => listings[side].filter((entry) => !isExcluded(entry, names[side])))
      : listings
    let pairs = pairEntries(kept, nameForms, sortKeyOf)
    if (startingFile !== undefined && relativePath === '') {
      pairs = pairs.filter(({name}) => sortKeyOf(name) >= sortKeyOf(startingFile))
    }
    if (pairs.length > kept.before.length) explainUnpaired(pairs, paths, services)
    return pairs
  }
}

const isUnpairedBeyondAscii = ({name, before, after}: EntryPair): boolean => !(before && after) && /[^ -~]/.test(name)

function explainUnpaired(pairs: readonly EntryPair[], directories: Both<string>, services: Services): void {
  if (services.notifier.wants('look-alike names') && pairs.some(isUnpairedBeyondAscii)) {
    spellings().explainUnpaired(pairs, directories, services)
  }
}
