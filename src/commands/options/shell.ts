// A command line, written so that pasting it into a shell gives the command the same arguments again.
import {type Names} from '../../engine/model/ports.js'

/** For the prompt of cmd on Windows, and for bash, ksh or zsh elsewhere. The result is characters, not a name's bytes. */
export function toShellCommand(command: string, argv: readonly string[], names: Names, isWindows: boolean): string {
  const quoted = argv.map((word) => (isWindows ? quoteForCmd(word) : quoteForUnix(word, names)))
  return [command, ...quoted].join(' ')
}

/** Words that need no quotes. zsh takes a leading `=` for the search of a program. */
const SAFE_ON_UNIX = /^(?!=)[\w%+,./:=@-]+$/

/** What would not survive being shown and copied: controls, marks that take no room, and spaces but for the usual two. */
const UNSEEN = /(?![ \u3000])[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/u

function quoteForUnix(word: string, names: Names): string {
  if (SAFE_ON_UNIX.test(word)) return word
  const text = exactText(word, names)
  if (text === undefined || UNSEEN.test(text)) return `$'${Array.from(names.toBytes(word), escapeByte).join('')}'`
  return `'${text.replaceAll("'", String.raw`'\''`)}'`
}

/**
 * The characters that give the word's bytes when they are typed, in UTF-8 or the local encoding. There are none for
 * damaged text, or for cp932's `87 90`, which reads as `≒` but is typed as `81 E0`.
 */
function exactText(word: string, names: Names): string | undefined {
  const text = names.toText(word)
  if (text === undefined || text === word) return text
  const typed = names.toBytes(names.fromText(text))
  return Buffer.compare(typed, names.toBytes(word)) === 0 ? text : undefined
}

const SHORT_ESCAPES = new Map(Object.entries({'\t': '\\t', '\n': '\\n', '\r': '\\r', "'": "\\'", '\\': '\\\\'}))

/** Inside `$'…'`. Octal, since ksh would read on into the `a` of `\x83a`. */
function escapeByte(byte: number): string {
  const character = String.fromCharCode(byte)
  const isPrintable = character >= ' ' && character <= '~'
  return SHORT_ESCAPES.get(character) ?? (isPrintable ? character : `\\${byte.toString(8).padStart(3, '0')}`)
}

const SAFE_ON_WINDOWS = /^[\w+./:=\\-]+$/

/** cmd expands `%PATH%` even in quotes, so each `%` stands outside them: `5%a` is `"5"^%"a"`. */
function quoteForCmd(word: string): string {
  if (SAFE_ON_WINDOWS.test(word)) return word
  if (word === '') return '""'
  const parts = word.split('%').map((part) => (part === '' ? '' : inDoubleQuotes(part)))
  return parts.join('^%')
}

/**
 * As Microsoft's C library reads it, backslashes before a quote are doubled: `C:\My Jobs\` is `"C:\My Jobs\\"`. A quote
 * is written `""`, since at `\"` cmd would think that the quotes had ended, and obey an `&` after it.
 */
function inDoubleQuotes(text: string): string {
  const escaped = text.replaceAll(/\\+(?="|$)/g, '$&$&').replaceAll('"', '""')
  return `"${escaped}"`
}
