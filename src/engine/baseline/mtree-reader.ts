// Reads what `MtreeWriter` wrote. Whatever it does not know is an error, since to skip it could hide a change.
import {type Aspect, ASPECTS, type FileKind} from '../model/files.js'
import {type Trouble} from '../model/trouble.js'
import {type Baseline} from './baseline.js'
import {type ByteString, type Header, type Recorded} from './recorded.js'
import {Catalog, type EntryId, ROOT} from './catalog.js'
import {isBlank, type LineReader, withoutCr} from './line-reader.js'
import {END_PREFIX, TYPES, unescape, VERSION, VERSION_PREFIX} from './mtree.js'

const KINDS = new Map(Object.entries(TYPES).map(([kind, type]) => [type, kind as FileKind]))

/** What the value of each keyword must look like. */
const KEYWORDS = new Map([
  ['type', /^[a-z]+$/],
  ['mode', /^0?[0-7]{1,4}$/],
  ['uid', /^\d{1,10}$/],
  ['gid', /^\d{1,10}$/],
  ['time', /^-?\d{1,19}(?:\.\d{1,9})?$/],
  ['size', /^\d{1,19}$/],
  ['sha256digest', /^[\da-f]{64}$/i],
  ['link', /^[!-~]+$/],
])

const KEYWORD_OF = {mode: 'mode', owner: 'uid', group: 'gid', mtime: 'time'} as const

/** Whether the value of a header line such as `# exclude *.log` can be used. */
export type IsValidRule = (name: string, value: ByteString) => boolean

/** The reader is past the first line. */
export function readMtree(lines: LineReader, isValidRule: IsValidRule): Baseline {
  return new MtreeReader(lines, isValidRule).read()
}

class MtreeReader {
  /** The folder of the last entry, which is most often that of the next. */
  private lastFolder = {path: '.', id: ROOT}
  private savedIn: ByteString | undefined
  private readonly lacks = new Map<Aspect, number>()

  constructor(
    private readonly lines: LineReader,
    private readonly isValidRule: IsValidRule,
  ) {}

  read(): Baseline {
    this.checkVersion()
    const header = this.readHeader()
    this.savedIn = header.savedIn
    const catalog = this.readRoot()
    let count = 1
    let line = this.nextLine()
    while (!line.startsWith(END_PREFIX)) {
      this.addEntry(catalog, line)
      count++
      line = this.nextLine()
    }
    this.checkEnd(line.slice(END_PREFIX.length), count)
    const {lacks, lines} = this
    return {
      ...header,
      path: lines.path,
      form: 'mtree',
      algorithm: 'sha256',
      catalog,
      firstLine: catalog.lineOf(ROOT),
      lacks,
    }
  }

  private checkVersion(): void {
    const {lines} = this
    const line = this.nextLine()
    if (!line.startsWith(VERSION_PREFIX)) throw lines.trouble({kind: 'foreign mtree', line: lines.number})
    const version = line.slice(VERSION_PREFIX.length)
    if (!/^[1-9][\d.]*$/.test(version)) throw this.badLine()
    if (version !== VERSION) throw lines.trouble({kind: 'later baseline', line: lines.number, version})
  }

  private readHeader(): Header {
    const lists = new Map(['exclude', 'exclude-path', 'include', 'saved-in'].map((name) => [name, [] as ByteString[]]))
    const flags = new Map(['windows', 'ignore-case', 'no-dereference'].map((name) => [name, false]))
    while (this.lines.peek()?.startsWith('# ')) {
      const [, name, word, ...more] = this.nextLine().split(' ')
      // An empty glob, as of `-x ''`, is written as no word at all.
      const value = word === undefined ? '' : unescape(word)
      const list = lists.get(name)
      if (flags.has(name) && word === undefined) flags.set(name, true)
      else if (list && value !== undefined && more.length === 0 && this.isValidRule(name, value)) list.push(value)
      else throw this.badLine()
    }

    const listOf = (name: string): ByteString[] => lists.get(name) ?? []
    const has = (name: string): boolean => flags.get(name) ?? false
    return {
      isFromWindows: has('windows'),
      savedIn: listOf('saved-in').at(0),
      rules: {
        exclude: listOf('exclude'),
        excludePath: listOf('exclude-path'),
        include: listOf('include'),
        ignoresCase: has('ignore-case'),
        noDereference: has('no-dereference'),
      },
    }
  }

  private readRoot(): Catalog {
    const {path, recorded} = this.parseEntry(this.nextLine())
    if (path !== '.') throw this.trouble('no parent')
    if (recorded.kind !== 'directory') throw this.badLine()
    return new Catalog(recorded, this.lines.number)
  }

  private addEntry(catalog: Catalog, line: string): void {
    const {lines} = this
    const {path, recorded} = this.parseEntry(line)
    const slash = path.lastIndexOf('/')
    const name = path.slice(slash + 1)
    const parent = path === '.' ? ROOT : this.findFolder(catalog, path.slice(0, slash))
    const earlier = path === '.' ? ROOT : catalog.child(parent, name)
    if (earlier !== undefined) {
      throw lines.trouble({kind: 'listed twice', line: lines.number, earlier: catalog.lineOf(earlier)})
    }
    catalog.add(parent, name, recorded, lines.number)
  }

  private findFolder(catalog: Catalog, path: ByteString): EntryId {
    if (path === this.lastFolder.path) return this.lastFolder.id
    const id = catalog.find(path.split('/').slice(1))
    if (id === undefined || catalog.kindOf(id) !== 'directory') throw this.trouble('no parent')
    this.lastFolder = {path, id}
    return id
  }

  private parseEntry(line: string): {path: ByteString; recorded: Recorded} {
    const [word, ...keywords] = line.split(' ')
    const path = unescape(word)
    if (path === undefined) throw this.badLine()
    if (/^\/|(?:^|\/)\.\.(?:\/|$)/.test(path)) throw this.trouble('path leaves root')
    // It is `.` or starts with `./`, and has no name that is empty or a dot.
    if (!/^\.(?:\/|$)/.test(path) || /\/\.?(?:\/|$)/.test(path)) throw this.badLine()
    const recorded = this.toRecorded(this.parseKeywords(keywords))
    this.noteLacks(path, recorded)
    return {path, recorded}
  }

  private noteLacks(path: ByteString, recorded: Recorded): void {
    for (const aspect of ASPECTS) {
      if (recorded[KEYWORD_OF[aspect]] !== undefined || this.lacks.has(aspect)) continue
      const isLeftOutOnPurpose = aspect === 'mtime' && path === this.savedIn
      if (!isLeftOutOnPurpose) this.lacks.set(aspect, this.lines.number)
    }
  }

  private parseKeywords(words: readonly string[]): Map<string, string> {
    const {lines} = this
    const values = new Map<string, string>()
    for (const word of words) {
      const equals = word.indexOf('=')
      if (equals <= 0 || /[^!-~]/.test(word)) throw this.badLine()
      const keyword = word.slice(0, equals)
      const value = word.slice(equals + 1)
      if (keyword === 'sha256digest' && values.has(keyword)) throw this.trouble('two digests')
      if (values.has(keyword) || !KEYWORDS.get(keyword)?.test(value)) {
        throw lines.trouble({kind: 'bad keyword', line: lines.number, keyword: word})
      }
      values.set(keyword, value)
    }
    return values
  }

  private toRecorded(values: ReadonlyMap<string, string>): Recorded {
    const kind = KINDS.get(values.get('type') ?? '')
    const digest = values.get('sha256digest')
    const link = unescape(values.get('link') ?? '')
    if (kind === undefined) throw this.badLine()
    if (kind === 'regular file' && digest === undefined) throw this.trouble('no digest')
    if (kind !== 'regular file' && digest !== undefined) throw this.badLine()
    if (kind === 'symbolic link' ? link === undefined : values.has('link')) throw this.badLine()
    return {
      kind,
      mode: values.get('mode'),
      uid: values.get('uid'),
      gid: values.get('gid'),
      time: values.get('time'),
      size: values.has('size') ? Number(values.get('size')) : undefined,
      digest,
      link,
    }
  }

  private checkEnd(stated: string, counted: number): void {
    const {lines} = this
    if (!/^\d+$/.test(stated)) throw this.badLine()
    if (stated !== String(counted)) throw lines.trouble({kind: 'wrong count', line: lines.number, stated, counted})
    for (let line = lines.next(); line !== undefined; line = lines.next()) {
      if (!isBlank(line)) throw this.badLine()
    }
  }

  /** Before the closing line there must be one. */
  private nextLine(): string {
    const line = this.lines.next()
    if (line === undefined) throw this.trouble('cut baseline')
    return withoutCr(line)
  }

  private badLine(): Trouble {
    return this.trouble('bad baseline line')
  }

  private trouble(
    kind: 'bad baseline line' | 'cut baseline' | 'no digest' | 'no parent' | 'path leaves root' | 'two digests',
  ): Trouble {
    return this.lines.trouble({kind, line: this.lines.number})
  }
}
