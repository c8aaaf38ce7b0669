// INI files. Programs disagree on quotes, and on comments after a value, so a value is all that follows its `=`.
import {type Item, Role, ROOT, Type} from '../items.js'
import {type Tree} from '../tree.js'
import {byteSet, EQUALS, HASH, INDENTATION, OPEN_BRACKET, SEMICOLON} from './ascii.js'
import {type Confidence, type Format, meaningfulLines} from './format.js'
import {type Source} from './source.js'

const IN_KEY = byteSet(/[^=\r\n]/)

const SECTION = /^\[(.*?)\][ \t]*(?:[;#].*)?$/s

export const INI_FORMAT: Format = {
  name: 'ini',
  extensions: ['.ini'],
  recognize,
  read: (source) => new IniReader(source).read(),
  foldsNames: 'under -i',
}

/** The reader takes almost any text, so here each line must look the part. A log may also start with `[INFO]`. */
function recognize(head: string): Confidence | undefined {
  const lines = meaningfulLines(head)
  const isSection = (line: string): boolean => /^\[[^\s[\]][^[\]]*\]\s*(?:[;#].*)?$/.test(line)
  const isKey = (line: string): boolean => /^[^=:[(][^=:(]*=/.test(line)
  const isWord = (line: string): boolean => /^[\w.-]+$/.test(line)
  const fits = lines.every((line) => isSection(line) || isKey(line) || isWord(line))
  // In a unit of systemd, a backslash carries a value on to the next line. In INI it ends a Windows path.
  const mayContinue = lines.some((line, index) => line.endsWith('\\') && isKey(lines.at(index + 1) ?? ''))
  return fits && !mayContinue && lines.some(isKey) && isSection(lines[0]) ? 'likely' : undefined
}

/** The last key, which the next lines may continue. */
interface OpenKey {
  readonly item: Item
  readonly indentation: number
  readonly moreLines: string[]
}

class IniReader {
  private readonly tree: Tree
  private section = ROOT
  private key: OpenKey | undefined

  constructor(private readonly source: Source) {
    this.tree = source.newTree()
  }

  read(): Tree {
    const {source} = this
    while (!source.atEnd) {
      const lineStart = source.at
      const lineEnd = source.endOfLine()
      source.skip(INDENTATION)
      const end = source.trimmedEnd(source.at, lineEnd)
      const isComment = source.peek() === SEMICOLON || source.peek() === HASH
      if (source.at < end && !isComment) this.readLine(source.at - lineStart, end)
      source.at = lineEnd + 1
    }
    this.closeKey()
    return this.tree
  }

  private readLine(indentation: number, end: number): void {
    const {source, tree, key} = this
    const start = source.at
    const isDeeper = key !== undefined && indentation > key.indentation
    if (!isDeeper && source.peek() === OPEN_BRACKET) return this.readSection(end)

    source.skip(IN_KEY)
    if (!isDeeper && source.peek() === EQUALS) this.readKey(start, end, indentation)
    else if (key) key.moreLines.push(source.textOf(start, end))
    else tree.add(this.section, Role.Flag, source.idOf(start, end), source.lineAt())
  }

  private readSection(end: number): void {
    const {source} = this
    const match = SECTION.exec(source.textOf(source.at, end))
    if (!match) throw source.fault('unexpected text')
    this.closeKey()
    this.section = this.tree.add(ROOT, Role.Section, source.strings.ofText(match[1]), source.lineAt())
  }

  /** The source is at the `=` of a line that runs from `start` to `end`. */
  private readKey(start: number, end: number, indentation: number): void {
    const {source, tree} = this
    this.closeKey()
    const name = source.idOf(start, source.trimmedEnd(start, source.at))
    const item = tree.add(this.section, Role.Attribute, name, source.lineAt())
    source.expect(EQUALS)
    source.skip(INDENTATION)
    tree.setValue(item, Type.Text, source.idOf(Math.min(source.at, end), end))
    this.key = {item, indentation, moreLines: []}
  }

  private closeKey(): void {
    const {tree, key} = this
    if (key && key.moreLines.length > 0) {
      const text = `${tree.textOf(key.item)}\n${key.moreLines.join('\n')}`
      tree.setValue(key.item, Type.Text, tree.strings.ofText(text))
    }
    this.key = undefined
  }
}
