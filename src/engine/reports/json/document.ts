// Results in the JSON form. What may be too large to hold is left lazy, for `writer.ts` to stream or `value.ts` to build.
import {type LineDifferences} from '../../lines/differences.js'
import {type HeadingOf} from '../../lines/headings.js'
import {type Hunk} from '../../lines/hunks.js'
import {type Both, forBoth} from '../../model/both.js'
import {type Names} from '../../model/ports.js'
import {lineCount, type LineRange} from '../../model/range.js'
import {type Trouble} from '../../model/trouble.js'
import {type Differences, type Result} from '../../pair/result.js'
import {DecodedLines} from '../../text/decoded-lines.js'
import {type Text} from '../../text/text.js'
import {type DiffError, type DiffHunk, type DiffLine, type DiffPair, type DiffRange, type DiffVerdict} from './form.js'
import {StoredLine} from './stored-line.js'
import {toStructure} from './structure.js'
import {toTable} from './table.js'

const LONE_SURROGATE = /[\ud800-\udfff]/gu

/** A part of the document, in which any array may be a generator, and each line is still in its file. */
export type Lazy<T> = T extends DiffLine
  ? StoredLine
  : T extends ReadonlyArray<infer Element>
    ? Iterable<Lazy<Element>>
    : T extends object
      ? {readonly [Key in keyof T]: Lazy<T[Key]>}
      : T

export interface JsonOptions {
  /** Under `-q` a pair has its verdict alone. */
  readonly brief: boolean
  readonly context: number
  readonly headings: ((text: Text) => HeadingOf) | undefined
  readonly names: Names
  readonly describe: (trouble: Trouble) => string
}

export class JsonForm {
  constructor(private readonly options: JsonOptions) {}

  error(trouble: Trouble): DiffError {
    const {path} = trouble
    return {
      message: this.readable(this.options.describe(trouble)),
      path: path === undefined ? null : this.readable(path),
    }
  }

  pair(result: Exclude<Result, {verdict: 'trouble'}>): Lazy<DiffPair> {
    const pair = this.contents(result)
    if (result.verdict === 'only' || !result.metadata) return pair
    return {...pair, verdict: pair.verdict === 'binary' ? 'binary' : 'different', metadata: result.metadata}
  }

  private contents(result: Exclude<Result, {verdict: 'trouble'}>): Lazy<DiffPair> {
    const {brief} = this.options
    switch (result.verdict) {
      case 'only':
        return {...this.head({[result.side]: result.path}, `only-${result.side}`), hunks: []}
      case 'incomparable': {
        const {before, after} = result.statuses
        return {...this.head(result.paths, 'incomparable'), kinds: {before: before.kind, after: after.kind}, hunks: []}
      }
      case 'links':
        return {
          ...this.head(result.paths, 'different'),
          links: forBoth((side) => this.readable(result.targets[side])),
          hunks: [],
        }
      case 'directories':
        return {...this.head(result.paths, 'directories'), hunks: []}
      case 'binary':
        return {...this.head(result.paths, brief ? 'different' : 'binary'), encodings: result.encodings, hunks: []}
      case 'different':
      case 'identical':
        return {
          ...this.head(result.paths, result.verdict),
          encodings: result.encodings,
          ...(result.differences && !brief ? this.details(result.differences) : {hunks: []}),
        }
    }
  }

  private details(differences: Differences): Pick<Lazy<DiffPair>, 'hunks' | 'structure' | 'table'> {
    switch (differences.kind) {
      case 'lines':
        return {hunks: this.hunks(differences)}
      case 'records':
        return {hunks: [], table: toTable(differences)}
      case 'structure':
        return {hunks: [], structure: toStructure(differences)}
    }
  }

  private head({before, after}: Partial<Both<string>>, verdict: DiffVerdict): Omit<Lazy<DiffPair>, 'hunks'> {
    return {
      before: before === undefined ? null : this.readable(before),
      after: after === undefined ? null : this.readable(after),
      beforeBase64: this.rawBytes(before),
      afterBase64: this.rawBytes(after),
      verdict,
    }
  }

  private *hunks(differences: LineDifferences): Generator<Lazy<DiffHunk>> {
    const {texts} = differences
    const headingOf = this.options.headings?.(texts.before)
    const decoded = new DecodedLines()
    for (const hunk of differences.hunks(this.options.context)) {
      const found = headingOf?.(hunk.before)
      const heading =
        found && decoded.decode(texts.before.slice(found.startOffset, found.wholeEnd), texts.before.charset)
      yield {before: toRange(hunk.before), after: toRange(hunk.after), heading, lines: linesOf(texts, hunk)}
    }
  }

  /** A name as characters. Bytes that are part of none become U+FFFD. */
  private readable(name: string): string {
    return (this.options.names.toText(name) ?? name).replaceAll(LONE_SURROGATE, '\ufffd')
  }

  /** In base64, for a path whose characters are not simply its bytes in UTF-8. */
  private rawBytes(path: string | undefined): string | undefined {
    if (path === undefined || this.readable(path) === path) return undefined
    return Buffer.from(this.options.names.toBytes(path)).toString('base64')
  }
}

function toRange(range: LineRange): DiffRange {
  return {start: range.start + 1, count: lineCount(range)}
}

/** In the unified format's order. */
function* linesOf(texts: Both<Text>, hunk: Hunk): Generator<StoredLine> {
  let offset = hunk.before.startOffset
  for (const {before, after} of hunk.changes) {
    yield* linesBetween('common', texts.before, offset, before.startOffset)
    yield* linesBetween('removed', texts.before, before.startOffset, before.endOffset)
    yield* linesBetween('added', texts.after, after.startOffset, after.endOffset)
    offset = before.endOffset
  }
  yield* linesBetween('common', texts.before, offset, hunk.before.endOffset)
}

function* linesBetween(kind: DiffLine['kind'], text: Text, start: number, end: number): Generator<StoredLine> {
  let lineStart = start
  while (lineStart < end) {
    const lineEnd = text.lineEnd(lineStart)
    yield new StoredLine(kind, text, lineStart, lineEnd)
    lineStart = lineEnd
  }
}
