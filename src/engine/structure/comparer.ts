// Compares two files in one format: reads them, applies the options, and pairs their items.
import {type Workspace} from '../kernel/workspace.js'
import {type Equivalence} from '../lines/equivalence.js'
import {type Both, forBoth, type Side} from '../model/both.js'
import {type Decimal} from '../records/decimals.js'
import {StructureDifferences} from './differences.js'
import {type Format, type Icons} from './formats/format.js'
import {findIgnored, Standing} from './ignoring.js'
import {mix} from './ints.js'
import {ROOT} from './items.js'
import {foldAscii, foldRegistryName} from './letter-case.js'
import {matchTrees} from './matcher.js'
import {type PathPattern} from './path-pattern.js'
import {readTrees, type StructuredFile} from './reading.js'
import {Renames} from './renames.js'
import {Tolerance} from './tolerance.js'
import {type Tree} from './tree.js'
import {ValueKeys} from './value-keys.js'
import {View} from './view.js'

export interface StructureOptions {
  readonly equivalence: Equivalence
  readonly ignoresCase: boolean
  readonly unordered: boolean
  readonly minimal: boolean
  readonly tolerance: Decimal | undefined
  readonly renames: ReadonlyArray<Both<string>>
  readonly ignored: readonly PathPattern[]
}

/** The differences, and questions about their cause that take more work to answer. */
export interface Compared {
  readonly format: Format
  readonly differences: StructureDifferences
  differsOnlyInOrder(): boolean
  differsOnlyInIcons(): boolean
}

type Fold = (name: string) => string

const AS_IT_IS: Fold = (name) => name

export class StructureComparer {
  private readonly valueKeys: ValueKeys | undefined
  /** The patterns that have matched no item. Nothing until a pair has been read. */
  private unmatched: Set<PathPattern> | undefined

  constructor(
    private readonly workspace: Workspace,
    private readonly options: StructureOptions,
  ) {
    this.valueKeys = options.equivalence.length > 0 ? new ValueKeys(workspace, options.equivalence) : undefined
  }

  get unmatchedPatterns(): string[] {
    return [...(this.unmatched ?? [])].map(({text}) => text)
  }

  /** Throws a `Trouble` if a file is not in the format. */
  compare(files: Both<StructuredFile>, format: Format): Compared {
    const trees = readTrees(files, format)
    this.unmatched ??= new Set(this.options.ignored)
    const views = forBoth((side) => this.viewOf(side, trees[side], files[side], format))
    const differences = this.differencesOf(views, format, this.options.unordered)
    return {
      format,
      differences,
      differsOnlyInOrder: () =>
        this.mayDifferInOrder(views, differences) && !this.differencesOf(views, format, true).differ,
      differsOnlyInIcons: () => format.icons !== undefined && areAllMoves(differences, format.icons),
    }
  }

  private differencesOf(views: Both<View>, format: Format, unordered: boolean): StructureDifferences {
    const {minimal, tolerance: amount} = this.options
    const tolerance = amount && new Tolerance(amount, views.before.tree.strings)
    const matching = matchTrees(views, {unordered, minimal, tolerance, workspace: this.workspace})
    return new StructureDifferences(format.name, views, matching, tolerance)
  }

  private viewOf(side: Side, tree: Tree, file: StructuredFile, format: Format): View {
    const {options, valueKeys} = this
    const foldName = this.foldOf(format)
    const renames = new Renames(options.renames, side, foldName ?? AS_IT_IS)
    const standings = findIgnored(tree, {
      patterns: options.ignored,
      renames: side === 'before' ? new Renames(withoutExchanges(options.renames), side, foldName ?? AS_IT_IS) : renames,
      foldName: foldName ?? AS_IT_IS,
      foldBracket: options.ignoresCase ? foldAscii : AS_IT_IS,
      onMatch: (pattern) => this.unmatched?.delete(pattern),
    })
    return new View(tree, {
      standings,
      renames: side === 'before' && !renames.isEmpty ? renames : undefined,
      foldName,
      keysOfValues: valueKeys && ((values) => valueKeys.keysOf(values, tree.strings, file)),
    })
  }

  private foldOf({foldsNames}: Format): Fold | undefined {
    if (foldsNames === 'always') return foldRegistryName
    return foldsNames === 'under -i' && this.options.ignoresCase ? foldAscii : undefined
  }

  /** A quick test, which spares most pairs a second comparison: only moves, or the same items in all. */
  private mayDifferInOrder(views: Both<View>, {counts}: StructureDifferences): boolean {
    if (this.options.unordered) return false
    return counts.changed + counts.removed + counts.added === 0 || checksumOf(views.before) === checksumOf(views.after)
  }
}

/** A path may name an item of the first file by its new name, unless that is also another item's old name. */
function withoutExchanges(renames: ReadonlyArray<Both<string>>): Array<Both<string>> {
  return renames.filter(({after}) => !renames.some(({before}) => before === after))
}

function checksumOf(view: View): number {
  let sum = 0
  for (let item = ROOT; item < view.tree.count; item++) {
    const isCompared = view.standingOf(item) === Standing.Compared
    if (isCompared) sum = (sum + mix(mix(1, view.nameKeys[item]), view.valueKeys[item])) | 0
  }
  return sum
}

function areAllMoves(differences: StructureDifferences, icons: Icons): boolean {
  for (const {path, before, after} of differences.changes()) {
    if (!icons.isMove(path, before?.value, after?.value)) return false
  }
  return true
}
