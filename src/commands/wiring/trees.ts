import {type Both, forBoth} from '../../engine/model/both.js'
import {type DirectoryEntry} from '../../engine/model/files.js'
import {Trouble} from '../../engine/model/trouble.js'
import {type Result} from '../../engine/pair/result.js'
import {type Place} from '../../engine/tree/finding.js'
import {type OperandServices} from '../../engine/tree/operands.js'
import {byteOrderKey, type EntryPair, foldName, type NameForms, pairEntries} from '../../engine/tree/pair-entries.js'
import {compareTrees} from '../../engine/tree/trees.js'
import {type WalkOptions} from '../../engine/tree/walk.js'
import {ThreadedReadAhead} from '../../platform/workers/read-ahead.js'
import {foldsNames, formatOf} from '../options/derived.js'
import {type Settings} from '../options/table.js'
import {type IsExcluded} from './exclusions.js'
import {type Services} from './services.js'

export interface TreeWiring {
  readonly settings: Settings
  readonly isExcluded: IsExcluded | undefined
  /** Whether any report has a use for the results of identical files. */
  readonly wantsIdentical: boolean
  readonly operandServices: OperandServices
  readonly services: Services
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- few trees need it
const lookAlikes = (): typeof import('./names.js') => require('./names.js') as typeof import('./names.js')

const isUnpairedBeyondAscii = ({name, before, after}: EntryPair): boolean => !(before && after) && /[^ -~]/.test(name)

/** The entry that has this name but for case. One that has it exactly comes first. */
export function spellingIn(listing: readonly DirectoryEntry[], name: string): string {
  const alike = listing.map((entry) => entry.name).filter((each) => foldName(each) === foldName(name))
  return alike.includes(name) ? name : (alike.sort()[0] ?? name)
}

export function compareDirectories(places: Both<Place>, wiring: TreeWiring): Iterable<Result> {
  const {settings, isExcluded, operandServices, services} = wiring
  const {disk, host, names, notifier, onWork} = services
  if (formatOf(settings) === 'merged') throw new Trouble({kind: 'merged directories'})
  const {ignoreFileNameCase, startingFile} = settings
  const keyOf = (name: string): string => byteOrderKey(ignoreFileNameCase ? name.toLowerCase() : name, names)
  const spellings: NameForms | undefined =
    settings.normalize && lookAlikes().normalNameForms(settings.normalize, services)
  const forms: NameForms | undefined = foldsNames(settings, host.isWindows)
    ? (name) => (spellings?.(name) ?? [name]).map(foldName)
    : spellings

  const pair: WalkOptions['pair'] = (listings, {paths, below}) => {
    const kept = forBoth((side) =>
      isExcluded ? listings[side].filter(({name}) => !isExcluded(name, below[side])) : listings[side],
    )
    let pairs = pairEntries(kept, forms, keyOf)
    if (startingFile !== undefined && below.before.length === 0)
      pairs = pairs.filter(({name}) => keyOf(name) >= keyOf(startingFile))
    if (pairs.length > kept.before.length && notifier.wants('look-alike names') && pairs.some(isUnpairedBeyondAscii)) {
      lookAlikes().explainUnpaired(pairs, paths, services)
    }
    return pairs
  }

  const {absentIsEmpty, hidden, screens} = operandServices
  const readsAll = !isExcluded && startingFile === undefined
  const sifts = screens && readsAll && !wiring.wantsIdentical && settings.metadata === undefined
  services.starting({paths: forBoth((side) => places[side].path), inTree: false})
  return compareTrees(
    places,
    {
      recursive: settings.recursive ?? false,
      reportsEntering: settings.metadata !== undefined,
      sifts,
      absentIsEmpty,
      pair,
      hidden,
    },
    {...operandServices, newReadAhead: () => new ThreadedReadAhead(disk, onWork)},
  )
}
