// Java's properties files, by the rules of `Properties.load`. A repeated key is another member.
import {CR, LF} from '../../text/bytes.js'
import {Role, ROOT, Type} from '../items.js'
import {type Tree} from '../tree.js'
import {BACKSLASH, BANG, byteSet, COLON, EQUALS, HASH, IN_LINE} from './ascii.js'
import {type Format} from './format.js'
import {END, type Source} from './source.js'

const BLANKS = byteSet(/[ \t\f]/)
const BLANKS_AND_BREAKS = byteSet(/[ \t\f\r\n]/)
const PLAIN_IN_KEY = byteSet(/[^=: \t\f\r\n\\]/)
const PLAIN_IN_VALUE = byteSet(/[^\r\n\\]/)

/** A backslash that ends a line, with the next line's indentation; or any other escape, which must not be split. */
const JOINT_OR_ESCAPE = /\\(?:(?:\r\n?|\n)[ \t\f]*|$)|(\\[^])/g
const ESCAPE = /\\(u[\da-fA-F]{4}|[^])/g
const CONTROLS: Readonly<Record<string, string | undefined>> = {t: '\t', n: '\n', r: '\r', f: '\f'}

export const PROPERTIES_FORMAT: Format = {
  name: 'properties',
  extensions: ['.properties'],
  // Any text is a properties file, and a shell script may look just like one.
  recognize: () => undefined,
  read,
}

function read(source: Source): Tree {
  const tree = source.newTree()
  for (source.skip(BLANKS_AND_BREAKS); !source.atEnd; source.skip(BLANKS_AND_BREAKS)) {
    if (source.peek() === HASH || source.peek() === BANG) source.skip(IN_LINE)
    else if (!takeJoint(source)) readProperty(source, tree)
  }
  return tree
}

function readProperty(source: Source, tree: Tree): void {
  const line = source.lineAt()
  const item = tree.add(ROOT, Role.Member, readText(source, PLAIN_IN_KEY), line)
  skipBlanks(source)
  if (source.take(EQUALS) || source.take(COLON)) skipBlanks(source)
  tree.setValue(item, Type.Text, readText(source, PLAIN_IN_VALUE))
}

function skipBlanks(source: Source): void {
  do source.skip(BLANKS)
  while (takeJoint(source))
}

/** Passes a backslash that ends a line, and the indentation of the next. */
function takeJoint(source: Source): boolean {
  const endsLine = source.peek(1) === CR || source.peek(1) === LF || source.peek(1) === END
  if (!endsLine || !source.take(BACKSLASH)) return false
  source.take(CR)
  source.take(LF)
  source.skip(BLANKS)
  return true
}

/** Reads a key or a value: escapes, and the bytes in `plain`. */
function readText(source: Source, plain: Uint8Array): number {
  const start = source.at
  source.skip(plain)
  if (source.peek() !== BACKSLASH) return source.idOf(start)

  for (; source.peek() === BACKSLASH; source.skip(plain)) if (!takeJoint(source)) source.at += 2
  const joined = source.textOf(start).replaceAll(JOINT_OR_ESCAPE, '$1')
  const text = joined.replaceAll(ESCAPE, (_, escape: string) => {
    if (escape === 'u') throw source.fault('bad escape', start)
    return escape.length > 1 ? String.fromCharCode(Number.parseInt(escape.slice(1), 16)) : (CONTROLS[escape] ?? escape)
  })
  return source.strings.ofText(text)
}
