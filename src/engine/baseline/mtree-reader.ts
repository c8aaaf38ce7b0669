// Reads what `MtreeWriter` wrote. Whatever it does not know is an error, since to skip it could hide a change.
import {type Aspect} from '../model/files.js'
import {type Trouble} from '../model/trouble.js'
import {type Baseline} from './baseline.js'
import {type ByteString, type Header} from './recorded.js'
import {Catalog, type EntryId, ROOT} from './catalog.js'
import {isBlank, type LineReader, withoutCr} from './line-reader.js'
import {type EntryLine, parseEntry} from './mtree-entry.js'
import {END_PREFIX, unescape, VERSION, VERSION_PREFIX} from './mtree.js'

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
    const entry = this.readEntry(this.nextLine())
    if (entry.path !== '.') throw this.trouble('no parent')
    if (entry.kind !== 'directory') throw this.badLine()
    return new Catalog(entry, this.lines.number)
  }

  private addEntry(catalog: Catalog, line: string): void {
    const {lines} = this
    const entry = this.readEntry(line)
    const {path} = entry
    const slash = path.lastIndexOf('/')
    const {nextId} = catalog
    const id =
      path === '.'
        ? ROOT
        : catalog.add(this.findFolder(catalog, path.slice(0, slash)), path.slice(slash + 1), entry, lines.number)
    if (id !== nextId) throw lines.trouble({kind: 'listed twice', line: lines.number, earlier: catalog.lineOf(id)})
  }

  private findFolder(catalog: Catalog, path: ByteString): EntryId {
    if (path === this.lastFolder.path) return this.lastFolder.id
    const id = catalog.find(path.split('/').slice(1))
    if (id === undefined || catalog.kindOf(id) !== 'directory') throw this.trouble('no parent')
    this.lastFolder = {path, id}
    return id
  }

  private readEntry(line: string): EntryLine {
    const entry = parseEntry(line, this.lines.number)
    if ('fault' in entry) throw this.lines.trouble(entry.fault)
    if (!entry.mode) this.noteLack('mode')
    if (!entry.uid) this.noteLack('owner')
    if (!entry.gid) this.noteLack('group')
    if (!entry.time && entry.path !== this.savedIn) this.noteLack('mtime')
    return entry
  }

  private noteLack(aspect: Aspect): void {
    if (!this.lacks.has(aspect)) this.lacks.set(aspect, this.lines.number)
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

  private trouble(kind: 'bad baseline line' | 'cut baseline' | 'no parent'): Trouble {
    return this.lines.trouble({kind, line: this.lines.number})
  }
}
