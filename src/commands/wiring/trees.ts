import {type Both, forBoth} from '../../engine/model/both.js'
import {type Result} from '../../engine/pair/result.js'
import {type Place} from '../../engine/tree/finding.js'
import {type OperandServices} from '../../engine/tree/operands.js'
import {foldName, pairEntries} from '../../engine/tree/pair-entries.js'
import {compareTrees} from '../../engine/tree/trees.js'
import {type WalkOptions} from '../../engine/tree/walk.js'
import {ThreadedReadAhead} from '../../platform/workers/read-ahead.js'
import {type Settings} from '../options/table.js'
import {type IsExcluded} from './exclusions.js'
import {type Services} from './services.js'

export interface TreeWiring {
  readonly settings: Settings
  readonly isExcluded: IsExcluded | undefined
  readonly operandServices: OperandServices
  readonly services: Services
}

export function compareDirectories(places: Both<Place>, wiring: TreeWiring): Iterable<Result> {
  const {settings, isExcluded, operandServices, services} = wiring
  const {disk, host, names, onWork} = services
  const forms = host.isWindows ? (name: string): string[] => [foldName(name)] : undefined

  const pair: WalkOptions['pair'] = (listings, {below}) => {
    const kept = forBoth((side) =>
      isExcluded ? listings[side].filter(({name}) => !isExcluded(name, below[side])) : listings[side],
    )
    return pairEntries(kept, forms, names)
  }

  const {absentIsEmpty, hidden} = operandServices
  services.starting({paths: forBoth((side) => places[side].path), inTree: false})
  return compareTrees(
    places,
    {recursive: settings.recursive ?? false, absentIsEmpty, pair, hidden},
    {...operandServices, newReadAhead: () => new ThreadedReadAhead(disk, onWork)},
  )
}
