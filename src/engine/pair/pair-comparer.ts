import {type Workspace} from '../kernel/workspace.js'
import {areIdentical} from '../lines/matcher.js'
import {type Both, forBoth} from '../model/both.js'
import {type OpenFile} from '../model/files.js'
import {type Scratch} from '../model/ports.js'
import {type Charset} from '../text/charset.js'
import {Cursor} from '../text/cursor.js'
import {memorySource} from '../text/sources.js'
import {reserveWindows, Text, type WindowSpace} from '../text/text.js'
import {findNonText} from '../text/text-rule.js'
import {type Opened, type Pair, type Result} from './result.js'
import {type Conversion, type Converted, type NewScratch, type Stages} from './stages.js'

export interface PairServices {
  /** The local encoding. */
  readonly charset: Charset
  readonly newScratch: NewScratch
  /** Called before each pair. */
  readonly starting: (pair: Pair) => void
  /** Shown two files that were called binary, with the offsets that made them so. */
  readonly explainBinary: (texts: Both<Text>, faults: Both<number | undefined>, pair: Pair) => void
}

/** Both files as far as they have been converted. */
interface Converting {
  readonly texts: Both<Text>
  readonly encodings?: Both<string>
}

/** Takes one pair of files at a time through the stages. */
export class PairComparer {
  /** Whether the same bytes settle a pair. */
  readonly sameBytesSuffice: boolean
  private readonly differentBytesSuffice: boolean
  private readonly windows: Both<WindowSpace>
  /** While no cursor or text is alive, a collection makes V8 forget their shapes, and all code that it made for them. */
  readonly specimen: Cursor

  constructor(
    workspace: Workspace,
    private readonly stages: Stages,
    private readonly services: PairServices,
  ) {
    const all = [...stages.conversions, ...stages.textConversions, stages.comparison]
    this.sameBytesSuffice = all.every(({keepsSameness}) => keepsSameness)
    this.differentBytesSuffice = all.every(({keepsDifference}) => keepsDifference)
    this.windows = forBoth(() => reserveWindows(workspace))
    this.specimen = new Cursor(new Text('', memorySource(new Uint8Array(0)), services.charset, this.windows.before))
  }

  /** Yields the pair's one result, and then frees what that reads from. */
  *compare(pair: Pair, files: Both<OpenFile>): Generator<Result> {
    const scratches: Scratch[] = []
    const newScratch = (): Scratch => scratches[scratches.push(this.services.newScratch()) - 1]
    try {
      this.services.starting(pair)
      yield* this.settle({...pair, files}, newScratch)
    } finally {
      for (const scratch of scratches) scratch.close()
    }
  }

  private *settle(pair: Opened & Pair, newScratch: NewScratch): Generator<Result, unknown, unknown> {
    const {charset, explainBinary} = this.services
    const {comparison, conversions, textConversions, textOnly} = this.stages
    const stored = this.view(
      pair.paths,
      forBoth((side) => ({source: pair.files[side].contents(), charset})),
    )
    if (this.sameBytesSuffice && areIdentical(stored)) return yield {...pair, verdict: 'identical'}
    if (this.sameBytesSuffice && this.differentBytesSuffice) return yield {...pair, verdict: 'different'}

    const {texts, encodings} = this.convert({texts: stored}, conversions, newScratch)
    const faults = forBoth((side) => (textOnly ? findNonText(texts[side]) : undefined))
    if (faults.before === undefined && faults.after === undefined) {
      const prepared = this.convert({texts}, textConversions, newScratch).texts
      return yield {...pair, encodings, ...comparison.compare(prepared, pair, newScratch)}
    }

    const knownToDiffer = this.sameBytesSuffice && texts === stored
    if (!knownToDiffer && areIdentical(texts)) return yield {...pair, encodings, verdict: 'identical'}
    yield {...pair, encodings, verdict: 'binary'}
    return explainBinary(texts, faults, pair)
  }

  private convert(
    {texts, encodings}: Converting,
    conversions: readonly Conversion[],
    newScratch: NewScratch,
  ): Converting {
    for (const conversion of conversions) {
      const converted = conversion.convert(texts, newScratch)
      if (!converted) continue
      const {before, after} = converted
      if (before.encoding && after.encoding) encodings = {before: before.encoding, after: after.encoding}
      texts = this.view({before: texts.before.path, after: texts.after.path}, converted)
    }
    return {texts, encodings}
  }

  /** New texts take over the windows, so the ones before them are done with. */
  private view(paths: Both<string>, contents: Both<Converted>): Both<Text> {
    return forBoth((side) => new Text(paths[side], contents[side].source, contents[side].charset, this.windows[side]))
  }
}
