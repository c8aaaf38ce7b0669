import {Trouble} from '../model/trouble.js'

/** A regular expression from the command line, which is matched on one line at a time. */
export class LinePattern {
  /** Whether it has been tried on a line, and whether it has matched one. */
  tried = false
  matched = false
  private readonly anywhere: RegExp
  /** For a pattern that can match only at the start of a line, where a test that builds no result is enough. */
  private readonly atStart: RegExp | undefined

  constructor(
    readonly option: string,
    /** As the user wrote it. */
    readonly word: string,
    private readonly expression: RegExp,
  ) {
    const {source, flags} = expression
    this.anywhere = new RegExp(source, `${flags}g`)
    this.atStart = /^\^[^|]*$/.test(source) ? new RegExp(source, `${flags}y`) : undefined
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
    return line.replaceAll(this.anywhere, '')
  }

  /** Visits the matches that are not empty, in order. */
  forEachMatch(line: string, path: string, visit: (start: number, end: number) => void): void {
    const {anywhere, atStart} = this
    this.tried = true
    try {
      if (atStart) {
        atStart.lastIndex = 0
        if (!atStart.test(line) || atStart.lastIndex === 0) return
        this.matched = true
        return visit(0, atStart.lastIndex)
      }

      anywhere.lastIndex = 0
      for (let match = anywhere.exec(line); match; match = anywhere.exec(line)) {
        if (anywhere.lastIndex > match.index) {
          this.matched = true
          visit(match.index, anywhere.lastIndex)
        } else {
          anywhere.lastIndex += (line.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1
        }
      }
    } catch (error) {
      throw this.explain(error, path)
    }
  }

  private explain(error: unknown, path: string): unknown {
    if (!(error instanceof RangeError)) return error
    return new Trouble({kind: 'pattern overflow', option: this.option, pattern: this.word}, path)
  }
}
