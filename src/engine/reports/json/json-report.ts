import {type Both, type Side} from '../../model/both.js'
import {type Hunk, interleave} from '../../lines/hunks.js'
import {type Output} from '../output.js'
import {type FileStatus, type Names} from '../../model/ports.js'
import {type Status} from '../../model/status.js'
import {lineCount, type LineRange} from '../../model/range.js'
import {type Text} from '../../text/text.js'
import {type Trouble} from '../../model/trouble.js'
import {type DiffError, type DiffLine, type DiffPair, type DiffRange, type DiffVerdict} from './form.js'
import {asciiJson, enclose, writeLine} from './line.js'
import {type FilePair, type Report} from '../report.js'

const LONE_SURROGATE = /[\ud800-\udfff]/gu

/** Writes a `DiffDocument` as the results come. Only the errors are kept until the end. */
export class JsonReport implements Report {
  private readonly errors: DiffError[] = []
  private readonly nextPair = separators()

  constructor(
    private readonly output: Output,
    private readonly names: Names,
  ) {
    output.ascii('{"version":1,"pairs":[')
  }

  identical(paths: Both<string>): void {
    this.pair(paths, 'identical')
  }

  different(paths: Both<string>): void {
    this.pair(paths, 'different')
  }

  binary(paths: Both<string>): void {
    this.pair(paths, 'binary')
  }

  lines({paths}: FilePair, texts: Both<Text>, hunks: Iterable<Hunk>): void {
    this.pair(paths, 'different', {}, () => {
      const nextHunk = separators()
      for (const hunk of hunks) {
        const ranges = `"before":${asciiJson(toRange(hunk.before))},"after":${asciiJson(toRange(hunk.after))}`
        enclose(this.output, `${nextHunk()}{${ranges},"lines":[`, ']}', () => this.hunkLines(texts, hunk))
      }
    })
  }

  onlyIn(side: Side, _directory: string, _name: string, path: string): void {
    this.pair({[side]: path}, `only-${side}`)
  }

  directories(paths: Both<string>): void {
    this.pair(paths, 'directories')
  }

  incomparable(paths: Both<string>, {before, after}: Both<FileStatus>): void {
    this.pair(paths, 'incomparable', {kinds: {before: before.kind, after: after.kind}})
  }

  trouble({message, path}: Trouble): void {
    this.errors.push({message: this.readable(message), path: path === undefined ? null : this.readable(path)})
  }

  end(status: Status): void {
    this.output.ascii(`],"errors":${asciiJson(this.errors)},"status":${status}}\n`)
  }

  private pair(
    paths: Partial<Both<string>>,
    verdict: DiffVerdict,
    more: Partial<DiffPair> = {},
    writeHunks = (): void => {},
  ): void {
    const head: Omit<DiffPair, 'hunks'> = {
      before: paths.before === undefined ? null : this.readable(paths.before),
      after: paths.after === undefined ? null : this.readable(paths.after),
      beforeBase64: this.rawBytes(paths.before),
      afterBase64: this.rawBytes(paths.after),
      verdict,
      ...more,
    }
    enclose(this.output, `${this.nextPair()}${asciiJson(head).slice(0, -1)},"hunks":[`, ']}', writeHunks)
  }

  private hunkLines(texts: Both<Text>, hunk: Hunk): void {
    const nextLine = separators()
    const write = (kind: DiffLine['kind'], text: Text, offset: number, endOffset: number): void => {
      while (offset < endOffset) {
        const end = text.lineEnd(offset)
        writeLine(this.output, nextLine(), kind, text, offset, end)
        offset = end
      }
    }
    interleave(
      hunk,
      (offset, endOffset) => write('common', texts.before, offset, endOffset),
      ({before, after}) => {
        write('removed', texts.before, before.startOffset, before.endOffset)
        write('added', texts.after, after.startOffset, after.endOffset)
      },
    )
  }

  private readable(name: string): string {
    return (this.names.toText(name) ?? name).replaceAll(LONE_SURROGATE, '\ufffd')
  }

  private rawBytes(path: string | undefined): string | undefined {
    if (path === undefined || this.readable(path) === path) return undefined
    return Buffer.from(this.names.toBytes(path)).toString('base64')
  }
}

function toRange(range: LineRange): DiffRange {
  return {start: range.start + 1, count: lineCount(range)}
}

/** Gives what goes before each element of one array. */
function separators(): () => string {
  let count = 0
  return () => (count++ === 0 ? '\n' : ',\n')
}
