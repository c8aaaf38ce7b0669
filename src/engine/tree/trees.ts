import {type Entries, type Entry, type ReadAhead, type Wants} from '../model/files.js'
import {type Pair, type Result} from '../pair/result.js'
import {type EqualFiles} from '../pair/stages.js'
import {compareFiles, type FileServices} from './file-comparer.js'
import {type Finding, troubleResult} from './finding.js'
import {type FilesToRead, readingAhead} from './reading-ahead.js'
import {Walk, type WalkOptions} from './walk.js'

export interface TreeOptions extends WalkOptions {
  readonly wants: Wants
  readonly newReadAhead: (wants: Wants) => ReadAhead
}

/** The findings for two trees, in order, once their files have been read ahead. */
function* findingsOf(roots: Pair, options: TreeOptions, filesToRead: FilesToRead): Generator<Finding> {
  const readAhead = options.newReadAhead(options.wants)
  try {
    yield* readingAhead(new Walk(options, readAhead).through(roots), filesToRead, readAhead)
  } finally {
    readAhead.close()
  }
}

/** The results for two directories, in order. */
export function* compareTrees(
  roots: Pair,
  options: TreeOptions,
  services: FileServices & {readonly equalFiles: EqualFiles},
): Generator<Result> {
  function filesToRead(finding: Finding): Entries | undefined {
    if (finding.verdict === 'only') {
      const wantsDigest = options.wants.digest !== undefined && finding.entry.listedAs === 'regular file'
      return wantsDigest ? {before: finding.entry, after: undefined} : undefined
    }

    if (finding.verdict !== undefined || finding.wasRead) return undefined
    const {before, after} = finding.entries
    if (!before || !after) return undefined
    const willBeOpened = before.hasContents && after.hasContents && services.equalFiles === 'compare'
    return willBeOpened ? undefined : finding.entries
  }

  for (const finding of findingsOf(roots, options, filesToRead)) {
    try {
      if (finding.verdict) yield finding
      else yield* compareFiles(finding, services)
    } catch (error) {
      yield troubleResult(error, finding.relativePath ?? '')
    }
  }
}

/** An entry of one tree. Its `relativePath` is that of a `Pair`. */
export interface Listed {
  readonly entry: Entry
  readonly relativePath: string
}

/** One tree in the walk's order, from its root on: a walk against nothing. The first trouble is thrown. */
export function* listTree(root: Entry, given: TreeOptions): Generator<Listed> {
  const options = {...given, recursive: true, reportsEntering: true, absentIsEmpty: {before: true, after: true}}
  const paths = {before: root.path, after: root.path}
  const roots = {paths, entries: {before: root, after: undefined}, inTree: true, relativePath: ''}
  const filesToRead: FilesToRead = (finding) => (finding.verdict === undefined ? finding.entries : undefined)
  for (const finding of findingsOf(roots, options, filesToRead)) {
    if (finding.verdict === 'trouble') throw finding.trouble
    const entry = finding.verdict === 'only' ? finding.entry : finding.entries.before
    if (entry) yield {entry, relativePath: finding.relativePath}
  }
}
