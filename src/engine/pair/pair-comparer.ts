import {type Both, forBoth, type Side} from '../model/both.js'
import {Comparer} from '../lines/comparer.js'
import {type Equivalence, isExact} from '../lines/equivalence.js'
import {ignorableChanges, type IgnoredLines, ignoresNothing} from '../lines/ignorable.js'
import {areIdentical} from '../lines/matcher.js'
import {groupIntoHunks, type Hunk} from '../lines/hunks.js'
import {type ByteSource, type Scratch} from '../model/ports.js'
import {type FilePair, type Report} from '../reports/report.js'
import {DIFFERENT, SAME, type Status} from '../model/status.js'
import {type Charset} from '../text/charset.js'
import {type Change} from '../model/range.js'
import {stripTrailingCr} from '../text/strip-cr.js'
import {findNonText} from '../text/text-rule.js'
import {reserveWindows, Text, type WindowSpace} from '../text/text.js'
import {UTF8} from '../text/utf8.js'
import {type Workspace} from '../kernel/workspace.js'

export interface FileOptions {
  readonly equivalence: Equivalence
  readonly ignored: IgnoredLines
  readonly minimal: boolean
  readonly allText: boolean
  readonly stripTrailingCr: boolean
  /** What the report shows: whether files differ, their hunks, or all their lines. */
  readonly detail: 'hunks' | 'lines' | 'verdict'
  readonly context: number
}

export interface Decoder {
  /** Whether the same bytes are sure to be the same text, with no error to report. */
  readonly keepsIdentity: boolean
  /** Both files as UTF-8, or nothing if either is a real binary. */
  decode(texts: Both<Text>, newScratch: () => Scratch): Both<ByteSource> | undefined
}

/** Sees what might puzzle a person. It can't change the result. */
export interface Observer {
  /** `faults` are the offsets that made a side binary. */
  binary(texts: Both<Text>, faults: Both<number | undefined>): void
  change(texts: Both<Text>, change: Change): void
}

export interface FileServices {
  readonly charset: Charset
  readonly report: Report
  readonly decoder?: Decoder
  readonly observer?: Observer
  newScratch(): Scratch
  /** Called before each pair. */
  starting(pair: FilePair): void
}

/** Takes one pair of files through the stages: decode, classify, strip, compare, report. */
export class FileComparer {
  private readonly comparer: Comparer
  private readonly windows: Both<WindowSpace>
  private readonly scratches: Scratch[] = []

  constructor(
    workspace: Workspace,
    private readonly options: FileOptions,
    private readonly services: FileServices,
  ) {
    this.comparer = new Comparer(workspace, options.equivalence, options.minimal)
    this.windows = forBoth(() => reserveWindows(workspace))
  }

  /** Whether a file is equal to itself with nothing more to show, so that it need not be read. */
  get trustsIdentity(): boolean {
    return this.options.detail !== 'lines' && (this.services.decoder?.keepsIdentity ?? true)
  }

  compare(pair: FilePair): Status {
    const {charset, decoder} = this.services
    this.services.starting(pair)
    const raw = this.view(pair, charset, (side) => pair.files[side].contents())
    if (this.trustsIdentity && areIdentical(raw)) return this.same(pair)

    try {
      const decoded = decoder?.decode(raw, () => this.newScratch())
      const texts = decoded ? this.view(pair, UTF8, (side) => decoded[side]) : raw
      return this.classify(pair, texts, this.trustsIdentity && !decoded)
    } finally {
      for (const scratch of this.scratches.splice(0)) scratch.close()
    }
  }

  private classify(pair: FilePair, texts: Both<Text>, knownToDiffer: boolean): Status {
    const {allText, detail, equivalence, ignored} = this.options
    const {observer, report} = this.services
    const onlyBytesMatter =
      detail === 'verdict' && isExact(equivalence) && ignoresNothing(ignored) && !this.options.stripTrailingCr
    const faults = forBoth((side) => (allText || onlyBytesMatter ? undefined : findNonText(texts[side])))
    if (!onlyBytesMatter && faults.before === undefined && faults.after === undefined) {
      return this.compareLines(pair, this.options.stripTrailingCr ? this.stripped(pair, texts) : texts)
    }

    if (!knownToDiffer && areIdentical(texts)) return this.same(pair)
    if (detail === 'verdict') return this.different(pair)
    report.binary(pair.paths)
    observer?.binary(texts, faults)
    return DIFFERENT
  }

  private compareLines(pair: FilePair, texts: Both<Text>): Status {
    const {context, detail, ignored} = this.options
    const {report} = this.services
    if (detail === 'verdict' && ignoresNothing(ignored)) {
      return this.comparer.areEqual(texts) ? this.same(pair) : this.different(pair)
    }

    const hunks = groupIntoHunks(
      texts,
      this.comparer.changes(texts, context),
      context,
      ignorableChanges(texts, ignored),
    )
    const first = hunks.next()
    if (first.done) {
      if (detail === 'lines') report.lines(pair, texts, [])
      return this.same(pair)
    }

    if (detail === 'verdict') return this.different(pair)
    report.lines(pair, texts, this.observed(texts, first.value, hunks))
    return DIFFERENT
  }

  private *observed(texts: Both<Text>, first: Hunk, rest: Iterator<Hunk, undefined>): Generator<Hunk> {
    const {observer} = this.services
    for (let hunk: Hunk | undefined = first; hunk; hunk = rest.next().value) {
      if (observer) for (const change of hunk.changes) observer.change(texts, change)
      yield hunk
    }
  }

  private stripped(pair: FilePair, texts: Both<Text>): Both<Text> {
    return this.view(pair, texts.before.charset, (side) => {
      const scratch = this.newScratch()
      stripTrailingCr(texts[side], scratch)
      return scratch
    })
  }

  /** New texts take over the windows, so the ones before them are done with. */
  private view({paths}: FilePair, charset: Charset, sourceOf: (side: Side) => ByteSource): Both<Text> {
    return forBoth((side) => new Text(paths[side], sourceOf(side), charset, this.windows[side]))
  }

  private newScratch(): Scratch {
    const scratch = this.services.newScratch()
    this.scratches.push(scratch)
    return scratch
  }

  private same({paths}: FilePair): Status {
    this.services.report.identical(paths)
    return SAME
  }

  private different({paths}: FilePair): Status {
    this.services.report.different(paths)
    return DIFFERENT
  }
}
