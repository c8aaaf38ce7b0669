// `--baseline`: the usual walk, with a baseline on one side or on both.
import {type Baseline} from '../../engine/baseline/baseline.js'
import {checkAspects, checkComparable, checkIncluded} from '../../engine/baseline/comparable.js'
import {findMissingRoot} from '../../engine/baseline/missing-root.js'
import {readBaseline} from '../../engine/baseline/read.js'
import {type ByteString} from '../../engine/baseline/recorded.js'
import {treeOf} from '../../engine/baseline/tree.js'
import {skippingEqualFiles} from '../../engine/baseline/two-baselines.js'
import {type Both, forBoth} from '../../engine/model/both.js'
import {type Entry, type StoredEntry} from '../../engine/model/files.js'
import {type Notifier} from '../../engine/model/notice.js'
import {DIFFERENT} from '../../engine/model/status.js'
import {Trouble} from '../../engine/model/trouble.js'
import {type Result} from '../../engine/pair/result.js'
import {compileGlob, compilePathGlob} from '../../engine/tree/globs.js'
import {type MetadataOptions, withMetadata} from '../../engine/tree/metadata.js'
import {type Operand, type OperandServices, type Plan} from '../../engine/tree/operands.js'
import {type NameForms} from '../../engine/tree/pair-entries.js'
import {type TreeOptions} from '../../engine/tree/trees.js'
import {Disk} from '../../platform/fs/file-system.js'
import {orNothing} from '../../platform/fs/system-errors.js'
import {CP932} from '../../platform/locale/catalog.js'
import {type Settings} from '../options/table.js'
import {excludeAny, excludeBaselineItself, topOfTree} from './baseline-directory.js'
import {CrossSystemNames, hasGlobs, toBytes, toExclusions, toName} from './baseline-names.js'
import {compileExclusions, type Exclusions, type IsExcluded} from './exclusions.js'
import {type Services} from './services.js'
import {compareTrees, nameFormsOf, treeOptions} from './trees.js'

export interface BaselineWiring {
  readonly settings: Settings
  /** Those of this run, which add to the recorded ones. */
  readonly exclusions: Exclusions | undefined
  readonly metadata: MetadataOptions | undefined
  /** Whether any report has a use for the results of equal files. */
  readonly reportsEqualFiles: boolean
  readonly operandServices: OperandServices
  readonly services: Services
}

export function planBaselines(operands: Both<Operand>, wiring: BaselineWiring): Plan {
  const {host, onWork} = wiring.services
  const disk = new Disk(host, onWork, true)
  const files = forBoth((side) => (operands[side].given ?? disk.entryAt(operands[side].path)) as StoredEntry)
  const kinds = forBoth((side) => files[side].status().kind)
  if (kinds.before === 'directory') throw new Trouble({kind: 'system', code: 'EISDIR', detail: ''}, files.before.path)

  const hasSecond = kinds.after !== 'directory'
  return {
    opens: hasSecond ? [files.before, files.after] : [files.before],
    results(): Iterable<Result> {
      const root = wiring.settings.baselineRoot
      const first = load(files.before, root, wiring.services)
      const unusedRoot = first.form === 'list' ? undefined : root
      const second = hasSecond ? load(files.after, unusedRoot, wiring.services) : undefined
      if (unusedRoot !== undefined && second?.form !== 'list') {
        throw new Trouble({kind: 'root of a baseline'}, first.path)
      }
      return new Comparison(first, second, files.after.path, wiring).results()
    },
  }
}

function load(entry: StoredEntry, prefix: string | undefined, {names, starting}: Services): Baseline {
  const {path} = entry
  const root =
    prefix === undefined ? undefined : {bytes: toBytes(prefix), text: toBytes(names.toText(prefix) ?? prefix)}
  starting({paths: {before: path, after: path}, inTree: false})
  const file = entry.open()
  try {
    return readBaseline(path, file.contents(), {root, ansi: CP932, toName, isValidRule})
  } finally {
    file.close()
  }
}

function isValidRule(name: string, value: ByteString): boolean {
  const compile = (glob: string): ((name: string) => boolean) => compileGlob(glob, false)
  if (name === 'saved-in') return true
  const glob = toName(value)
  return orNothing(() => (name === 'exclude-path' ? compilePathGlob(glob, compile) : compile(glob))) !== undefined
}

/** The first baseline against the second, or else against the directory at `otherPath`. */
class Comparison {
  private readonly services: Services
  /** The exclusions and the way with links that were recorded. */
  private readonly rules: Baseline['rules']
  private readonly crossSystem: CrossSystemNames | undefined

  constructor(
    private readonly first: Baseline,
    private readonly second: Baseline | undefined,
    private readonly otherPath: string,
    private readonly wiring: BaselineWiring,
  ) {
    const {disk, host, notifier, onWork} = wiring.services
    this.rules = first.rules ?? second?.rules
    this.services = {
      ...wiring.services,
      disk: this.rules?.noDereference ? new Disk(host, onWork, false) : disk,
      notifier: withoutNormalizing(notifier),
    }
    const otherIsFromWindows = second?.isFromWindows ?? host.isWindows
    this.crossSystem = first.isFromWindows === otherIsFromWindows ? undefined : new CrossSystemNames(this.services)
  }

  results(): Iterable<Result> {
    const {first, second, services} = this
    const {exclusions, metadata, operandServices} = this.wiring
    if (second) checkComparable(first, second)
    for (const baseline of second ? [first, second] : [first]) {
      checkAspects(baseline, metadata?.aspects ?? [])
      checkIncluded(baseline.rules?.include.map(toName) ?? [], exclusions?.include ?? [], baseline.path)
    }

    const entries = {
      before: this.treeOf(first),
      after: second ? this.treeOf(second) : topOfTree(this.otherPath, services),
    }
    if (first.form === 'list') this.explainMissingRoot(entries.before, entries.after)
    else if (second?.form === 'list') this.explainMissingRoot(entries.after, entries.before)

    const roots = {paths: forBoth((side) => entries[side].path), entries, inTree: false, relativePath: ''}
    const fileServices = {...operandServices, baselineAlgorithm: first.algorithm}
    const results = compareTrees(roots, this.treeOptions(), fileServices)
    return metadata ? withMetadata(results, metadata) : results
  }

  private treeOptions(): TreeOptions {
    const {crossSystem, first, second, services} = this
    const {exclusions, metadata, operandServices, reportsEqualFiles, settings} = this.wiring
    // Two UNIX names may be respelt as one for Windows, and a listing job would then skip both for one equal file.
    const respellsNames = crossSystem !== undefined && services.host.isWindows
    // The warning that `--include` matches nothing needs to see every name.
    const maySkip = ![exclusions, this.rules].some((each) => each?.include.length)
    // A listing job reads only files that the baseline has, and the recorded globs match none of those.
    const excludesLittle = maySkip && !exclusions && !respellsNames
    const wiring = {...operandServices, isExcluded: this.exclusions(), excludesLittle, nameForms: this.nameForms()}
    const usual = treeOptions({...settings, recursive: true}, wiring, services)
    return {
      ...usual,
      knowsOnlyFiles: {before: first.form === 'list', after: second?.form === 'list'},
      newReadAhead:
        maySkip && second && !reportsEqualFiles ? () => skippingEqualFiles(metadata !== undefined) : usual.newReadAhead,
    }
  }

  private treeOf(baseline: Baseline): Entry {
    const {disk} = this.services
    const spelling = this.crossSystem?.spellingOf(baseline, !this.second) ?? {name: toName, target: toName}
    const join = (directory: string, name: string): string => disk.join(directory, name)
    return treeOf(baseline, {...spelling, join}, this.wiring.operandServices.emptyDigest(baseline.algorithm))
  }

  private exclusions(): IsExcluded {
    const {crossSystem, first, rules, services} = this
    const {exclusions, settings} = this.wiring
    const spellings = crossSystem && {respell: (glob: string) => glob, formsOf: crossSystem.readings}
    const compile = (each?: Exclusions): IsExcluded | undefined => each && compileExclusions(each, services, spellings)
    // The library calls its bytes `-` too, but they are not what its process has as standard input.
    const path = settings.baseline === '-' ? '/dev/stdin' : first.path
    const itself = this.second || path === '-' ? undefined : excludeBaselineItself(path, this.otherPath, services.disk)
    return excludeAny([
      itself,
      compile(rules && hasGlobs(rules) ? toExclusions(rules) : undefined),
      compile(exclusions),
    ])
  }

  private nameForms(): NameForms | undefined {
    const caseForms = nameFormsOf(this.wiring.settings, this.services)
    const readings = this.crossSystem?.readings
    if (!readings || !caseForms) return readings ?? caseForms
    return (name) => [name, ...readings(name)].flatMap(caseForms)
  }

  private explainMissingRoot(list: Entry, other: Entry): void {
    const {afterwards, notifier} = this.services
    const given = this.wiring.settings.baselineRoot
    afterwards.push((status) => {
      if (status !== DIFFERENT || !notifier.wants('no path matches')) return
      const names = orNothing(() => findMissingRoot(list, other)) ?? []
      if (names.length === 0) return
      const root = (given ? [given.replace(/[/\\]+$/, ''), ...names] : names).join('/')
      notifier.notify({kind: 'no path matches', path: list.path, root})
    })
  }
}

/** `--normalize` needs contents, so the hint about names that look alike must not offer it. */
function withoutNormalizing(notifier: Notifier): Notifier {
  return {
    wants: (kind) => notifier.wants(kind),
    notify: (notice) => notifier.notify(notice.kind === 'look-alike names' ? {...notice, form: undefined} : notice),
  }
}
