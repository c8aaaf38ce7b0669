// Patterns are JavaScript's, but people bring habits from grep. Where JavaScript would silently read one as something
// else, it is given its POSIX meaning.
import {POSIX_CLASSES} from '../../engine/text/posix-classes.js'
import {MISUSE} from '../messages/errors.js'

/** An escape, or a bracket expression with its members. In the second form, a `]` that comes first is a member. */
const MEMBER = String.raw`\[:\w*:\]|\[=.=\]|\[\..\.\]|\\.|[^\]]`
const JAVASCRIPT_PARTS = new RegExp(String.raw`\\.|\[(\^?)((?:${MEMBER})*)\]`, 'gsu')
const POSIX_PARTS = new RegExp(String.raw`\\.|\[(\^?)(\]?(?:${MEMBER})*)\]`, 'gsu')

/** With the `s` flag, since `.` would otherwise stop at a CR, which here is part of a line. Throws a `SyntaxError`. */
export function compileExpression(source: string): RegExp {
  // `[^]]` is not valid under the `u` flag. Without it, it is any character and then a bracket, which no one means.
  // But `[^]*` is JavaScript's own way to say "anything".
  const hasLoneBracket = source.replaceAll(JAVASCRIPT_PARTS, '').includes(']') && !/\[\^\][*+?{]/.test(source)
  const parts = hasLoneBracket ? POSIX_PARTS : JAVASCRIPT_PARTS
  try {
    return new RegExp(
      translate(source, parts, (members) => members),
      'su',
    )
  } catch (error) {
    // The `u` flag rejects habits from other tools, such as `\-` and a bare `{`. But `\p{…}` and `\u{…}` need it.
    if (/\\[Ppu]\{/.test(source)) throw error
    return new RegExp(translate(source, parts, asRanges), 's')
  }
}

function translate(source: string, parts: RegExp, spell: (members: string) => string): string {
  const member = (part: string, name: string | undefined, single: string | undefined): string => {
    if (name === undefined)
      return single === undefined && part !== ']' ? part : escapeUnit((single ?? part).charCodeAt(0))
    const members = POSIX_CLASSES.get(name)
    if (members === undefined) throw new SyntaxError(MISUSE.unknownClass(part))
    // A hyphen after a class is a hyphen, and must not make a range with the class's last member.
    return spell(members) + (part.endsWith('-') ? String.raw`\-` : '')
  }

  return source.replaceAll(parts, (part, negation?: string, members?: string) => {
    if (members === undefined) return part
    if (POSIX_CLASSES.has(/^:(\w+):$/.exec(members)?.[1] ?? '')) throw new SyntaxError(MISUSE.bareClass(part))
    return `[${negation}${members.replaceAll(/\[:(\w*):\]-?|\[[=.](.)[=.]\]|\\.|^\]/gs, member)}]`
  })
}

const escapeUnit = (unit: number): string => `\\u${unit.toString(16).padStart(4, '0')}`

/** The same members without `\p{…}`, as far as the basic plane goes. */
function asRanges(members: string): string {
  const units = Array.from({length: 0x10000}, (_, unit) =>
    String.fromCharCode(unit >> 11 === 0x1b ? 0xffff : unit),
  ).join('')
  const runs = [...units.matchAll(new RegExp(`[${members}]+`, 'gu'))]
  return runs.map(({0: run, index}) => `${escapeUnit(index)}-${escapeUnit(index + run.length - 1)}`).join('')
}

/** What a pattern in grep's basic syntax means, in JavaScript's. Nothing if it shows no sign of that syntax. */
export function fromBasicSyntax(source: string): string | undefined {
  let isBasic = false
  const rewritten = source.replaceAll(new RegExp(`${POSIX_PARTS.source}|[+?(){}|]`, 'gsu'), (part) => {
    if (part.length === 1) return `\\${part}`
    if (!/^\\[+?(){}|<>]$/.test(part)) return part
    isBasic = true
    return /[<>]/.test(part) ? String.raw`\b` : part[1]
  })
  return isBasic ? rewritten : undefined
}
