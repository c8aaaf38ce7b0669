import {Trouble} from '../model/trouble.js'
import {CR} from '../text/bytes.js'
import {type Spans} from './spans.js'

/** The parts of a pattern that are known not to match a CR or an LF, once it has lost its `s` flag. */
const PARTS_THAT_STAY_IN_LINE = [
  String.raw`[^\p{Cc}\\[(]`, // An ordinary character.
  String.raw`\[(?!\^)`, // A class, but not `[^x]`.
  String.raw`\((?!\?[a-z-])`, // A group, but not `(?s:`.
  String.raw`\\[dwSB!-/:-@[-\x60{-~]`, // `\d` or `\.`, but not `\s` or `\x0a`.
  String.raw`\\[bt](?!-)`, // `\t`, but not in `[\t-~]`.
]

/** To a pattern of only such parts, a CR and an LF are as the ends of a string. */
const STAYS_IN_LINE = new RegExp(`^(?:${PARTS_THAT_STAY_IN_LINE.join('|')})*$`, 'u')

/** `^\S+`, but not `^a|b`. */
const ANCHORED = /^\^[^|]*$/

/** Whether all that a regular expression takes for the end of a line is an LF or a CRLF. */
function hasPlainEndings(lines: string): boolean {
  for (let at = lines.indexOf('\r'); at >= 0; at = lines.indexOf('\r', at + 2)) {
    if (lines[at + 1] !== '\n') return false
  }
  return !lines.includes('\u2028') && !lines.includes('\u2029')
}

/** For a pattern that can match only at the start of a line, where a test that builds no result is enough. */
function addMatchesAtStarts(expression: RegExp, text: string, origin: number, found: Spans): void {
  const {multiline} = expression
  let start = 0
  do {
    expression.lastIndex = start
    if (expression.test(text) && expression.lastIndex > start) found.add(origin + start, origin + expression.lastIndex)
    start = multiline ? text.indexOf('\n', start) + 1 : 0
  } while (start > 0)
}

function addMatchesAnywhere(expression: RegExp, text: string, origin: number, found: Spans): void {
  expression.lastIndex = 0
  for (let match = expression.exec(text); match; match = expression.exec(text)) {
    if (expression.lastIndex > match.index) found.add(origin + match.index, origin + expression.lastIndex)
    else expression.lastIndex += unitsOfCharacter(text, match.index)
  }
}

function unitsOfCharacter(text: string, index: number): number {
  return (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1
}

/** A regular expression from the command line, which is matched on one line at a time. */
export class LinePattern {
  /** Whether it has been tried on a line, and whether it has matched one. */
  tried = false
  matched = false
  private readonly addMatches: typeof addMatchesAnywhere
  private readonly inLine: RegExp
  /** The same for many lines in one string, if that is sure to give the same matches. */
  private readonly inLines: RegExp | undefined

  constructor(
    readonly option: string,
    /** As the user wrote it. */
    readonly word: string,
    private readonly expression: RegExp,
  ) {
    const {source, flags} = expression
    const isAnchored = ANCHORED.test(source)
    this.addMatches = isAnchored ? addMatchesAtStarts : addMatchesAnywhere
    this.inLine = new RegExp(source, `${flags}${isAnchored ? 'y' : 'g'}`)
    this.inLines = STAYS_IN_LINE.test(source) ? new RegExp(source, `${this.inLine.flags.replace('s', '')}m`) : undefined
  }

  /** `path` is the file to blame if the line is more than the pattern can take. */
  test(line: string, path: string): boolean {
    const matches = this.wouldMatch(line, path)
    this.tried = true
    this.matched ||= matches
    return matches
  }

  /** The same as `test`, but it does not count as a try. */
  wouldMatch(line: string, path: string): boolean {
    try {
      return this.expression.test(line)
    } catch (error) {
      throw this.explain(error, path)
    }
  }

  /** A short line without the matches. It does not count as a try either. */
  remainsOf(line: string): string {
    return line.replaceAll(new RegExp(this.expression, `${this.expression.flags}g`), '')
  }

  /** Sets `found` to the matches that are not empty. The pattern sees each line alone, without its LF or CRLF. */
  findMatches(lines: string, path: string, found: Spans): void {
    found.length = 0
    this.tried ||= lines !== ''
    try {
      if (this.inLines && hasPlainEndings(lines)) this.addMatches(this.inLines, lines, 0, found)
      else this.addMatchesLineByLine(lines, found)
    } catch (error) {
      throw this.explain(error, path)
    }
    this.matched ||= found.length > 0
  }

  private addMatchesLineByLine(lines: string, found: Spans): void {
    for (let start = 0; start < lines.length;) {
      const feed = lines.indexOf('\n', start)
      const end = feed < 0 ? lines.length : feed
      const endsInCrlf = feed > start && lines.charCodeAt(feed - 1) === CR
      this.addMatches(this.inLine, lines.slice(start, endsInCrlf ? end - 1 : end), start, found)
      start = end + 1
    }
  }

  private explain(error: unknown, path: string): unknown {
    if (!(error instanceof RangeError)) return error
    return new Trouble({kind: 'pattern overflow', option: this.option, pattern: this.word}, path)
  }
}
