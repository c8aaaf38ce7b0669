// `--save-baseline`.
import {isAbsolute, relative, sep} from 'node:path'
import {type ByteString} from '../../engine/baseline/recorded.js'
import {pathInBaseline, writeBaseline} from '../../engine/baseline/save.js'
import {type StoredEntry} from '../../engine/model/files.js'
import {type ByteSink} from '../../engine/model/ports.js'
import {Trouble} from '../../engine/model/trouble.js'
import {pairEntries} from '../../engine/tree/pair-entries.js'
import {type Listed, listTree, type TreeOptions} from '../../engine/tree/trees.js'
import {OutputFile} from '../../platform/fs/output-file.js'
import {type Settings} from '../options/table.js'
import {excludeAny, excludeBaselineItself, topOfTree} from './baseline-directory.js'
import {toBytes, toRules} from './baseline-names.js'
import {compileExclusions, type Exclusions, type IsExcluded} from './exclusions.js'
import {type Services} from './services.js'
import {treeOptions} from './trees.js'

export interface Saving {
  /** Of the baseline, or `-`. */
  readonly path: string
  readonly directory: string
  readonly settings: Settings
  readonly exclusions: Exclusions
  readonly standardOutput: ByteSink
}

export async function saveBaseline(saving: Saving, services: Services): Promise<void> {
  const {path, directory, settings, exclusions} = saving
  const {disk, host} = services
  const top = topOfTree(directory, services)
  const itself = excludeBaselineItself(path === '-' ? '/dev/stdout' : path, directory, disk)
  const isExcluded = excludeAny([itself, compileExclusions(exclusions, services)])
  const header = {isFromWindows: host.isWindows, rules: toRules(exclusions, !disk.followsLinks)}
  const tree = entriesOf(top, isExcluded, services)
  if (path === '-') return writeBaseline(tree, header, toBytes, saving.standardOutput)

  const file = new OutputFile(path, services)
  if (file.takesOutput) throw new Trouble({kind: 'baseline over output'}, path)
  if (settings.excludeFrom?.some((list) => file.isWithin(list))) throw new Trouble({kind: 'baseline over list'}, path)
  await file.checkWritableOrStop()

  // No signal handler could run during the walk, so until it is over the baseline is kept where it has no name.
  const scratch = disk.newScratch()
  try {
    const savedIn = file.directory && placeInTree(file.directory, disk.realPath(directory))
    writeBaseline(tree, {...header, savedIn}, toBytes, scratch)
    await file.writeOrStop(scratch)
  } finally {
    scratch.close()
  }
}

/** In the order of the names' bytes in the baseline, which no option or code page changes. */
function* entriesOf(top: StoredEntry, isExcluded: IsExcluded, services: Services): Generator<Listed> {
  const wiring = {
    absentIsEmpty: {before: true, after: true},
    digest: 'sha256',
    equalFiles: 'compare',
    hidden(): void {},
    isExcluded,
    nameForms: undefined,
  } as const
  const options: TreeOptions = {
    ...treeOptions({metadata: [true]}, wiring, services),
    pair(listings, {names}) {
      const kept = listings.before.filter((entry) => !isExcluded(entry, names.before))
      return pairEntries({before: kept, after: []}, undefined, toBytes)
    },
  }

  services.starting({paths: {before: top.path, after: top.path}, inTree: false})
  for (const listed of listTree(top, options)) {
    const {listedAs, path} = listed.entry
    if (listedAs === 'directory') services.starting({paths: {before: path, after: path}, inTree: false})
    yield listed
  }
}

/** Nothing if `directory` is outside the tree. Both paths are without links. */
function placeInTree(directory: string, top: string): ByteString | undefined {
  const path = relative(top, directory)
  const names = path.split(sep)
  return isAbsolute(path) || names[0] === '..' ? undefined : pathInBaseline(toBytes(names.join('/')))
}
