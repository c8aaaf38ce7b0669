import {type ByteSource} from '../model/ports.js'
import {type Baseline} from './baseline.js'
import {LineReader, withoutCr} from './line-reader.js'
import {type ListOptions, readList} from './list-reader.js'
import {type IsValidRule, readMtree} from './mtree-reader.js'
import {SIGNATURE} from './mtree.js'

/** Reads all of a baseline or a list of digests, so that any fault in it is found before anything is compared. */
export function readBaseline(
  path: string,
  source: ByteSource,
  options: ListOptions & {readonly isValidRule: IsValidRule},
): Baseline {
  const openLines = (): LineReader => new LineReader(path, source)
  const lines = openLines()
  if (withoutCr(lines.next() ?? '') !== SIGNATURE) return readList(openLines, options)
  return readMtree(lines, options.isValidRule)
}
