import {type Aspect, type DigestAlgorithm} from '../model/files.js'
import {type Catalog} from './catalog.js'
import {type Header} from './recorded.js'

/** A saved baseline or a list of digests, once it has been read. */
export interface Baseline extends Header {
  readonly path: string
  readonly form: 'list' | 'mtree'
  readonly algorithm: DigestAlgorithm
  readonly catalog: Catalog
  /** That of its first entry. */
  readonly firstLine: number
  /** For each aspect that some entry lacks, the line of the first such entry. */
  readonly lacks: ReadonlyMap<Aspect, number>
}
