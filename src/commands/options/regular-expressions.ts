// Patterns are JavaScript's, but people bring habits from grep. Where JavaScript would silently read one as something
// else, it is given its POSIX meaning.
import {POSIX_CLASSES} from '../../engine/text/posix-classes.js'
import {escapeUnits} from '../../engine/text/quote.js'
import {MISUSE} from '../messages/errors.js'

/** Inside brackets: a class (`[:digit:]`), one character in POSIX's ways (`[=a=]`, `[.a.]`), an escape, or any other. */
const MEMBER = String.raw`\[:\w*:\]|\[=.=\]|\[\..\.\]|\\.|[^\]]`

/** An escape, or a bracket expression with its `^` and its members. For POSIX, a `]` that comes first is a member. */
const JAVASCRIPT_PARTS = new RegExp(String.raw`\\.|\[(\^?)((?:${MEMBER})*)\]`, 'gsu')
const POSIX_PARTS = new RegExp(String.raw`\\.|\[(\^?)(\]?(?:${MEMBER})*)\]`, 'gsu')

/** The members that JavaScript would misread, and escapes, which are matched only to be passed over. */
const POSIX_MEMBERS = /\[:(\w*):\]-?|\[[=.](.)[=.]\]|\\.|^\]/gs

/** Writes the members of a POSIX class, such as `\p{Lu}`, in the way that the expression's flags allow. */
type SpellClass = (members: string) => string

/** With the `s` flag, since `.` would otherwise stop at a CR, which here is part of a line. Throws a `SyntaxError`. */
export function compileExpression(source: string): RegExp {
  try {
    return new RegExp(translate(source, asProperties), 'su')
  } catch (error) {
    // The `u` flag rejects habits from other tools, such as `\-` and a bare `{`. But `\p{…}` and `\u{…}` need it.
    const needsUnicodeFlag = /\\[Ppu]\{/.test(source)
    if (needsUnicodeFlag) throw error
    return new RegExp(translate(source, asRanges), 's')
  }
}

function translate(source: string, spellClass: SpellClass): string {
  const parts = hasPosixBracket(source) ? POSIX_PARTS : JAVASCRIPT_PARTS
  return source.replaceAll(parts, (part, negation?: string, members?: string) => {
    if (members === undefined) return part
    if (isBareClass(members)) throw new SyntaxError(MISUSE.bareClass(part))
    return `[${negation}${translateMembers(members, spellClass)}]`
  })
}

/**
 * Whether a `]` comes first in its brackets, as in `[^]]`. JavaScript reads that as any character and then a bracket,
 * which no one means. But `[^]*` is JavaScript's own way to say "anything".
 */
function hasPosixBracket(source: string): boolean {
  const leavesLoneBracket = source.replaceAll(JAVASCRIPT_PARTS, '').includes(']')
  const saysAnything = /\[\^\][*+?{]/.test(source)
  return leavesLoneBracket && !saysAnything
}

/** `[:digit:]`, where `[[:digit:]]` was meant. */
function isBareClass(members: string): boolean {
  const name = /^:(\w+):$/.exec(members)?.[1]
  return name !== undefined && POSIX_CLASSES.has(name)
}

function translateMembers(members: string, spellClass: SpellClass): string {
  return members.replaceAll(POSIX_MEMBERS, (member, className?: string, character?: string) => {
    if (className !== undefined) return translateClass(member, className, spellClass)
    if (character !== undefined) return escapeUnits(character)
    return member === ']' ? escapeUnits(member) : member
  })
}

function translateClass(typed: string, name: string, spellClass: SpellClass): string {
  const members = POSIX_CLASSES.get(name)
  if (members === undefined) throw new SyntaxError(MISUSE.unknownClass(typed))
  // In `[[:digit:]-z]` the hyphen is a hyphen, and must not make a range with the class's last member.
  const hyphen = typed.endsWith('-') ? String.raw`\-` : ''
  return spellClass(members) + hyphen
}

const asProperties: SpellClass = (members) => members

/** The same members without `\p{…}`, as far as the basic plane goes: they are found by trying every character. */
function asRanges(members: string): string {
  const runs = basicPlane().match(new RegExp(`[${members}]+`, 'gu')) ?? []
  return runs.map((run) => `${escapeUnits(run.slice(0, 1))}-${escapeUnits(run.slice(-1))}`).join('')
}

/** Each character of the basic plane, in order. The surrogates would pair up, so U+FFFF, which is in no class, stands for them. */
function basicPlane(): string {
  const isSurrogate = (unit: number): boolean => unit >= 0xd800 && unit <= 0xdfff
  return Array.from({length: 0x10000}, (_, unit) => String.fromCharCode(isSurrogate(unit) ? 0xffff : unit)).join('')
}

/** What differs between the two syntaxes, outside brackets. The backslash means the opposite in each. */
const BASIC_PARTS = new RegExp(`${POSIX_PARTS.source}|[+?(){}|]`, 'gsu')
const BASIC_OPERATOR = /^\\[+?(){}|<>]$/

/** A pattern in grep's basic syntax, in JavaScript's: `a\+(` is `a+\(`. Nothing if it shows no sign of that syntax. */
export function fromBasicSyntax(source: string): string | undefined {
  const isBasic = source.match(BASIC_PARTS)?.some((part) => BASIC_OPERATOR.test(part))
  return isBasic ? source.replaceAll(BASIC_PARTS, fromBasicPart) : undefined
}

function fromBasicPart(part: string): string {
  if (part === String.raw`\<` || part === String.raw`\>`) return String.raw`\b`
  if (BASIC_OPERATOR.test(part)) return part.slice(1)
  const isLiteralSymbol = part.length === 1
  return isLiteralSymbol ? `\\${part}` : part
}
