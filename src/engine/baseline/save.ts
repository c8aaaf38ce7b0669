// From the entries of a tree to the lines of a baseline.
import {type Entry, kindOf} from '../model/files.js'
import {type ByteSink} from '../model/ports.js'
import {type Listed} from '../tree/trees.js'
import {MtreeWriter} from './mtree-writer.js'
import {formatTime} from './mtree.js'
import {type ByteString, type Header, type Recorded} from './recorded.js'

type ToBytes = (name: string) => ByteString

/** `tree` starts with its root. Whatever can't be read is thrown, and the baseline then lacks its closing line. */
export function writeBaseline(tree: Iterable<Listed>, header: Header, toBytes: ToBytes, sink: ByteSink): void {
  const writer = new MtreeWriter(sink, header)
  for (const {entry, relativePath} of tree) {
    const path = pathInBaseline(toBytes(relativePath))
    const recorded = record(entry, header, toBytes)
    writer.add(path, path === header.savedIn ? {...recorded, time: undefined} : recorded)
  }
  writer.end()
}

export function pathInBaseline(relativePath: ByteString): ByteString {
  return relativePath === '' ? '.' : `./${relativePath}`
}

function record(entry: Entry, {isFromWindows}: Header, toBytes: ToBytes): Recorded {
  const kind = kindOf(entry)
  const digest = kind === 'regular file' ? entry.digest('sha256') : undefined
  const target = kind === 'symbolic link' ? entry.status().target : undefined
  const {mode, owner, group, mtime} = entry.metadata()
  return {
    kind,
    mode: mode?.toString(8).padStart(4, '0'),
    // Node gives every file on Windows the owner and the group 0.
    uid: isFromWindows ? undefined : owner?.toString(),
    gid: isFromWindows ? undefined : group?.toString(),
    time: mtime === undefined ? undefined : formatTime(mtime),
    size: digest?.size,
    digest: digest?.hex,
    link: target && toBytes(target),
  }
}
