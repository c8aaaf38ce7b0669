// From the options for `--structure` to a method of comparing.
import {type Equivalence} from '../../engine/lines/equivalence.js'
import {type Both} from '../../engine/model/both.js'
import {type Names} from '../../engine/model/ports.js'
import {type Method} from '../../engine/pair/stages.js'
import {structureComparison} from '../../engine/pair/structure-comparison.js'
import {type Decimal} from '../../engine/records/decimals.js'
import {StructureComparer} from '../../engine/structure/comparer.js'
import {FORMATS} from '../../engine/structure/formats/table.js'
import {parsePathPattern, type PathPattern} from '../../engine/structure/path-pattern.js'
import {JSON_STRING} from '../../engine/structure/quoting.js'
import {MISUSE} from '../messages/errors.js'
import {type Settings} from '../options/table.js'
import {type Services} from './services.js'
import {parseTolerance} from './table-options.js'

export {REFUSE_LARGE_FILES} from '../../engine/pair/structure-comparison.js'
export {printStructure} from '../../engine/reports/text/structure.js'

/** Each name is written as a path prints it, so an old one that has an `=` is in quotes. */
const RENAME = new RegExp(`^(@?${JSON_STRING}|[^=]+)=(.+)$`, 's')

/** Under `auto`, it leaves a pair of no known format to the next method. */
export function structureMethod(settings: Settings, equivalence: Equivalence, services: Services): Method {
  const {names, notifier, workspace} = services
  const comparer = new StructureComparer(workspace, {
    equivalence,
    ignoresCase: settings.ignoreCase ?? false,
    unordered: settings.unordered ?? false,
    minimal: settings.minimal ?? false,
    tolerance: settings.tolerance?.map((value) => parseAmount(value, names)).at(-1),
    renames: (settings.rename ?? []).map((value) => parseRename(value, names)),
    ignored: (settings.ignoreItem ?? []).map((value) => parseItemPath(value, names)),
  })
  services.afterwards.push(() => {
    const patterns = comparer.unmatchedPatterns.map((pattern) => names.fromText(pattern))
    if (patterns.length > 0) notifier.notify({kind: 'unmatched items', patterns})
  })
  const format = FORMATS.find(({name}) => name === settings.structure)
  return {textRule: 'never', conversions: [], comparison: structureComparison(comparer, format, notifier)}
}

function parseAmount(value: string, names: Names): Decimal {
  const {column, amount} = parseTolerance(value, names)
  if (column !== undefined) throw MISUSE.toleranceForColumn(value)
  return amount
}

function parseRename(value: string, names: Names): Both<string> {
  const match = RENAME.exec(names.toText(value) ?? value)
  if (!match) throw MISUSE.badRename(value)
  if (match[1].startsWith('/')) throw MISUSE.pathToRename(value)
  return {before: match[1], after: match[2]}
}

function parseItemPath(value: string, names: Names): PathPattern {
  const pattern = parsePathPattern(names.toText(value) ?? value)
  if (!pattern) throw MISUSE.badItemPath(value)
  return pattern
}
