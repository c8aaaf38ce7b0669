import {type ByteSink} from '../model/ports.js'
import {type ByteString, fromByteString, type Header, type Recorded, type Rules} from './recorded.js'
import {END_PREFIX, escape, SIGNATURE, TYPES, VERSION, VERSION_PREFIX} from './mtree.js'

const FLUSH_BYTES = 32 * 1024

/** Writes a baseline as it goes. One that was not ended is never taken for whole. */
export class MtreeWriter {
  private pending = ''
  private count = 0

  constructor(
    private readonly sink: ByteSink,
    {isFromWindows, savedIn, rules}: Header,
  ) {
    this.writeLine(SIGNATURE)
    this.writeLine(VERSION_PREFIX + VERSION)
    if (isFromWindows) this.writeLine('# windows')
    if (savedIn !== undefined) this.writeLine(`# saved-in ${escape(savedIn)}`)
    if (!rules) return
    for (const rule of spellRules(rules)) this.writeLine(`# ${rule}`)
    if (rules.ignoresCase) this.writeLine('# ignore-case')
  }

  /** `path` is `.` or starts with `./`. A folder must come before its entries. */
  add(path: ByteString, {kind, mode, uid, gid, time, size, digest, link}: Recorded): void {
    let line = `${escape(path)} type=${TYPES[kind]}`
    if (mode !== undefined) line += ` mode=${mode}`
    if (uid !== undefined) line += ` uid=${uid}`
    if (gid !== undefined) line += ` gid=${gid}`
    if (time !== undefined) line += ` time=${time}`
    if (size !== undefined) line += ` size=${size}`
    if (digest !== undefined) line += ` sha256digest=${digest}`
    if (link !== undefined) line += ` link=${escape(link)}`
    this.writeLine(line)
    this.count++
  }

  end(): void {
    this.writeLine(`${END_PREFIX}${this.count}`)
    this.flush()
  }

  private writeLine(line: string): void {
    this.pending += `${line}\n`
    if (this.pending.length >= FLUSH_BYTES) this.flush()
  }

  private flush(): void {
    this.sink.write(fromByteString(this.pending))
    this.pending = ''
  }
}

/** Such as `exclude *.log`. The order of the options and any repeats leave no trace. */
export function spellRules({exclude, excludePath, include, noDereference}: Rules): string[] {
  const spell = (name: string, globs: readonly ByteString[]): string[] =>
    [...new Set(globs)].sort().map((glob) => `${name} ${escape(glob)}`.trimEnd())
  return [
    ...(noDereference ? ['no-dereference'] : []),
    ...spell('exclude', exclude),
    ...spell('exclude-path', excludePath),
    ...spell('include', include),
  ]
}
