import {quote} from '../engine/text/quote.js'
import {type Names} from '../engine/model/ports.js'
import {readBytes} from '../engine/text/sources.js'
import {Trouble} from '../engine/model/trouble.js'
import {toUtf8} from '../platform/encodings/transcode.js'
import {identify} from '../platform/encodings/identify.js'
import {type LocalCharset} from '../platform/locale/local.js'
import {type Disk} from '../platform/fs/file-system.js'
import {compileGlobs} from '../engine/tree/globs.js'
import {type Settings} from './settings.js'
import {UsageError} from './usage.js'

/** A list of globs that is larger than this is some other file. */
const MAX_LIST_BYTES = 4 * 1024 * 1024

/** With the `s` flag, since `.` would otherwise stop at a CR, which here is part of a line. */
export function compilePattern(option: string, word: string, flags: string, names: Names): RegExp {
  const source = names.toText(word)
  if (source === undefined) throw new UsageError(`invalid ${option} pattern: it is not text in the local encoding`)
  try {
    return new RegExp(source, `${flags}su`)
  } catch (strictError) {
    // The `u` flag rejects habits from other tools, such as `\-` and a bare `{`. But `\p{…}` and `\u{…}` need it.
    try {
      if (/\\[Ppu]\{/.test(source)) throw strictError
      return new RegExp(source, `${flags}s`)
    } catch (error) {
      const reason = (error as Error).message.replace(/^.*: /s, '')
      throw new UsageError(`invalid ${option} pattern '${quote(word)}': ${reason}`)
    }
  }
}

/** The test of `-x` and `-X`. Globs match characters, so a trail byte of cp932 is never taken for `\` or `[`. */
export function compileExclusions(
  settings: Settings,
  disk: Disk,
  names: Names,
  local: LocalCharset,
): (name: string) => boolean {
  const toText = (name: string): string => names.toText(name) ?? name
  const globs = [
    ...settings.excludes.map(toText),
    ...settings.excludeFiles.flatMap((path) => readGlobs(path, disk, local)),
  ]
  if (globs.length === 0) return () => false
  const matches = compileGlobs(globs, disk.ignoresCase)
  return (name) => matches(toText(name))
}

/** Reads the list however it was saved: with a BOM, as UTF-16, with CRLF. */
function readGlobs(path: string, disk: Disk, local: LocalCharset): string[] {
  const file = path === '-' ? disk.borrowStandardInput() : disk.open(path)
  const scratch = disk.newScratch()
  try {
    const source = file.contents()
    const identity = source.size > MAX_LIST_BYTES ? undefined : identify(source, local.actual)
    if (!identity) throw new Trouble('not a list of globs', path)
    const text = toUtf8(path, source, identity.certain ? identity.likely[0] : local.actual, () => scratch)
    const lines = Buffer.from(readBytes(text, 0, text.size))
      .toString()
      .split('\n')
    return lines.map((line) => line.replace(/[\t\v\f\r ]+$/, '')).filter(Boolean)
  } finally {
    scratch.close()
    file.close()
  }
}
