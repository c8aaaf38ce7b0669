// Reads a list of digests that another program made. It names only files; their folders are inferred.
import {isUtf8} from 'node:buffer'
import {ASPECTS, type DigestAlgorithm} from '../model/files.js'
import {type Trouble} from '../model/trouble.js'
import {type Encoding} from '../text/charset.js'
import {decodeStrictly} from '../text/strings.js'
import {type ByteString, encodeUtf8, fromByteString, isAscii, type Recorded} from './recorded.js'
import {type Baseline} from './baseline.js'
import {Catalog, type EntryId, ROOT} from './catalog.js'
import {isBlank, type LineReader, withoutCr} from './line-reader.js'
import {type ListPath, namesBelow, parsePath, sharedNames, spellPath} from './list-paths.js'
import {csvRowParser, parseSumRow, type Row, type RowParser} from './list-rows.js'

export interface ListOptions {
  /** `--baseline-root`: the bytes that were typed, and their characters in UTF-8. */
  readonly root?: {readonly bytes: ByteString; readonly text: ByteString}
  /** The encoding of a list from Windows that is not Unicode. */
  readonly ansi: Encoding
  /** A path of the list as messages take it. */
  readonly toName: (path: ByteString) => string
}

/** By the number of hexadecimal digits in a digest. */
const ALGORITHMS = new Map<number, DigestAlgorithm>([
  [32, 'md5'],
  [40, 'sha1'],
  [56, 'sha224'],
  [64, 'sha256'],
  [96, 'sha384'],
  [128, 'sha512'],
])

const FOLDER: Recorded = {kind: 'directory'}

/** The end of a CSV row with a path such as `"D:\app\a.ini"` or `"\\host\share\a.ini"`. */
const WINDOWS_PATH_IN_CSV = /[,;\t]"?(?:[a-z]:|\\)\\/i

/** How the list was saved. */
interface Dialect {
  /** Nothing for the lines of `sha256sum` and its kin. */
  readonly csvParser: RowParser | undefined
  readonly isFromWindows: boolean
  readonly isAnsi: boolean
}

/** `openLines` gives the lines from the start. */
export function readList(openLines: () => LineReader, options: ListOptions): Baseline {
  const head = openLines()
  const hasCrlf = head.peek()?.endsWith('\r') ?? false
  const csvParser = csvRowParser(withoutCr(nextWithContent(head) ?? ''))
  // A CSV file still shows by its paths where it is from, after a transfer as text has taken its CRs.
  const hasWindowsPath = csvParser !== undefined && WINDOWS_PATH_IN_CSV.test(head.next() ?? '')
  const isFromWindows = hasCrlf || hasWindowsPath || (head.unicode?.startsWith('utf-16') ?? false)
  const isAnsi = isFromWindows && !head.unicode && !isAllUtf8(openLines())
  return new ListReader(openLines(), {...options, csvParser, isFromWindows, isAnsi}).read()
}

function isAllUtf8(lines: LineReader): boolean {
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (!isAscii(line) && !isUtf8(fromByteString(line))) return false
  }
  return true
}

/** Passes empty lines and comments, as `sha256sum -c` does. PowerShell's `#TYPE` line is one. */
function nextWithContent(lines: LineReader): ByteString | undefined {
  let line = lines.next()
  while (line !== undefined && (isBlank(line) || line.startsWith('#'))) line = lines.next()
  return line
}

class ListReader {
  private readonly catalog = new Catalog(FOLDER, 1)
  private readonly root: ListPath | undefined
  private algorithm: DigestAlgorithm | undefined
  /** The folder of the last file as the list spells it, which is most often that of the next. */
  private lastFolder: {path: ByteString; id: EntryId} | undefined

  constructor(
    private readonly lines: LineReader,
    private readonly options: Dialect & ListOptions,
  ) {
    const {root, isFromWindows} = options
    this.root = root && parsePath(isFromWindows ? root.text : root.bytes, isFromWindows)
  }

  read(): Baseline {
    if (this.options.csvParser) this.nextLine()
    for (let row = this.nextRow(); row; row = this.nextRow()) {
      this.checkAlgorithm(row)
      this.addFile(row)
    }

    const {algorithm, catalog, lines} = this
    if (!algorithm) throw lines.trouble({kind: 'empty baseline', line: Math.max(lines.number, 1)})
    const firstLine = catalog.lineOf(catalog.children(ROOT)[0])
    const lacks = new Map(ASPECTS.map((aspect) => [aspect, firstLine]))
    const {isFromWindows} = this.options
    return {path: lines.path, form: 'list', isFromWindows, algorithm, catalog, firstLine, lacks}
  }

  private nextRow(): Row | undefined {
    const line = this.nextLine()
    if (line === undefined) return undefined
    const row = (this.options.csvParser ?? parseSumRow)(line)
    if (!row) throw this.trouble('bad list line')
    return row
  }

  /** A line from Windows is decoded before it is parsed: the second byte of `表` in cp932 is that of `\`. */
  private nextLine(): ByteString | undefined {
    const {ansi, isAnsi, isFromWindows} = this.options
    const line = nextWithContent(this.lines)
    if (line === undefined || !isFromWindows) return line
    if (!isAnsi || isAscii(line)) return withoutCr(line)

    const text = decodeStrictly(fromByteString(withoutCr(line)), ansi)
    if (text === undefined) throw this.trouble('list encoding')
    return encodeUtf8(text)
  }

  private checkAlgorithm({digest, algorithm: named}: Row): void {
    const {lines} = this
    if (digest === '') throw this.trouble('no digest')
    const algorithm = ALGORITHMS.get(digest.length)
    const isAsNamed = named === undefined || this.algorithmNamed(named) === algorithm
    if (!algorithm || !isAsNamed) throw this.trouble('bad list line')

    this.algorithm ??= algorithm
    if (algorithm !== this.algorithm) {
      throw lines.trouble({kind: 'different algorithms', line: lines.number, algorithm, expected: this.algorithm})
    }
  }

  /** OpenSSL writes `SHA2-256`. */
  private algorithmNamed(name: string): DigestAlgorithm {
    const {lines} = this
    const simplified = name.toLowerCase().replace(/^sha2?-/, 'sha')
    const algorithm = [...ALGORITHMS.values()].find((each) => each === simplified)
    if (algorithm) return algorithm
    throw lines.trouble({kind: 'unknown algorithm', line: lines.number, algorithm: this.options.toName(name)})
  }

  private addFile({path, digest}: Row): void {
    const {catalog, lines} = this
    const {isFromWindows} = this.options
    const nameStart = 1 + Math.max(path.lastIndexOf('/'), isFromWindows ? path.lastIndexOf('\\') : -1)
    const name = path.slice(nameStart)
    const folder = path.slice(0, nameStart)
    if (this.lastFolder?.path !== folder) {
      const names = this.relativeNames(parsePath(folder, isFromWindows))
      this.lastFolder = {path: folder, id: this.addFolders(names)}
    }
    this.checkName(name)

    const {nextId} = catalog
    const id = catalog.add(this.lastFolder.id, name, {kind: 'regular file', digest}, lines.number)
    if (id !== nextId && catalog.digestOf(id) !== digest.toLowerCase()) throw this.listedTwice(id)
  }

  private relativeNames(folder: ListPath): readonly ByteString[] {
    const {lines, root} = this
    const {isFromWindows, toName} = this.options
    const line = lines.number
    if (!root && folder.isAbsolute) {
      const common = spellPath(this.commonFolder(folder), isFromWindows)
      throw lines.trouble({kind: 'absolute path', line, root: toName(common)})
    }
    if (!root) return folder.names

    const names = namesBelow(root, folder, isFromWindows)
    if (names) return names
    for (const name of folder.names) this.checkLetters(name)
    throw lines.trouble({kind: 'outside baseline root', line, root: toName(spellPath(root, isFromWindows))})
  }

  /** The deepest folder that holds `folder` and all the other files, for the message to offer. */
  private commonFolder(folder: ListPath): ListPath {
    const {isFromWindows} = this.options
    let count = folder.names.length
    for (let row = this.nextRow(); row; row = this.nextRow()) {
      count = Math.min(count, sharedNames(folder, parsePath(row.path, isFromWindows), isFromWindows))
    }
    return {...folder, names: folder.names.slice(0, count)}
  }

  private addFolders(names: readonly ByteString[]): EntryId {
    const {catalog, lines} = this
    let id = ROOT
    for (const name of names) {
      this.checkName(name)
      id = catalog.add(id, name, FOLDER, lines.number)
      if (catalog.kindOf(id) !== 'directory') throw this.listedTwice(id)
    }
    return id
  }

  private checkName(name: ByteString): void {
    if (name === '..') throw this.trouble('path leaves root')
    if (name === '' || name === '.') throw this.trouble('bad list line')
    this.checkLetters(name)
  }

  /** No Windows name has a `?`. */
  private checkLetters(name: ByteString): void {
    if (this.options.isFromWindows && name.includes('?')) throw this.trouble('lost letters')
  }

  private listedTwice(earlier: EntryId): Trouble {
    const {catalog, lines} = this
    return lines.trouble({kind: 'listed twice', line: lines.number, earlier: catalog.lineOf(earlier)})
  }

  private trouble(
    kind: 'bad list line' | 'list encoding' | 'lost letters' | 'no digest' | 'path leaves root',
  ): Trouble {
    return this.lines.trouble({kind, line: this.lines.number})
  }
}
