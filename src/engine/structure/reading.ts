// From two decoded files to their trees.
import {type Both, forBoth, SIDES} from '../model/both.js'
import {type ByteSource} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {type Charset, type Encoding} from '../text/charset.js'
import {type Format} from './formats/format.js'
import {Source} from './formats/source.js'
import {Strings} from './strings.js'
import {type Tree} from './tree.js'

/** A file is held whole while it is read, and any value must fit in one of V8's strings. */
const MAX_MEBIBYTES = 500

/** DOS programs close a text file with it, as `copy a+b` still does. */
const CTRL_Z = 0x1a

export interface StructuredFile {
  readonly path: string
  /** In UTF-8, which `charset` allows damaged bytes in or not. */
  readonly source: ByteSource
  readonly charset: Charset
  /** What it was stored in. */
  readonly encoding: Encoding
}

export function checkSize({path, source}: Pick<StructuredFile, 'path' | 'source'>): void {
  if (source.size <= MAX_MEBIBYTES * 2 ** 20) return
  throw new Trouble({kind: 'too large for structure', mebibytes: MAX_MEBIBYTES}, path)
}

export function readTrees(files: Both<StructuredFile>, format: Format): Both<Tree> {
  for (const side of SIDES) checkSize(files[side])
  const strings = new Strings()
  // A tree keeps nothing of its text, so both files take turns in one buffer.
  const buffer = Buffer.allocUnsafe(Math.max(files.before.source.size, files.after.source.size))
  return forBoth((side) => {
    const {path, source, encoding} = files[side]
    source.read(buffer, 0, source.size, 0)
    const length = buffer[source.size - 1] === CTRL_Z ? source.size - 1 : source.size
    const tree = format.read(new Source(buffer.subarray(0, length), strings, {path, format: format.name, encoding}))
    tree.finish()
    return tree
  })
}
