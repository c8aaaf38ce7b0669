import {type Workspace} from '../kernel/workspace.js'
import {areIdentical} from '../lines/matcher.js'
import {type Both, forBoth} from '../model/both.js'
import {type OpenFile} from '../model/files.js'
import {type Scratch} from '../model/ports.js'
import {type Charset, type Encoding} from '../text/charset.js'
import {Cursor} from '../text/cursor.js'
import {memorySource} from '../text/sources.js'
import {reserveWindows, Text, type WindowSpace} from '../text/text.js'
import {findNonText} from '../text/text-rule.js'
import {type Opened, type Pair, type Result} from './result.js'
import {allStages, type Conversion, type Converted, type EqualFiles, type NewScratch, type Stages} from './stages.js'

export interface PairServices {
  /** The local encoding. */
  readonly charset: Charset
  readonly equalFiles: EqualFiles
  readonly newScratch: NewScratch
  /** Shown two files that were called binary, with the offsets that made them so. */
  readonly explainBinary: (texts: Both<Text>, faults: Both<number | undefined>, pair: Pair) => void
}

/** Both files as far as they have been converted. */
interface Converting {
  readonly texts: Both<Text>
  readonly encodings?: Both<string>
  readonly decodedFrom?: Both<Encoding>
}

interface Compared {
  readonly result: Result
  /** Gives the hint that follows the result. */
  readonly explain?: () => void
}

/** Takes one pair of open files at a time through the stages. */
export class PairComparer {
  /** Whether different bytes settle a pair, as under a plain `-q`. */
  private readonly differentBytesSuffice: boolean
  private readonly windows: Both<WindowSpace>
  /**
   * Never used. While no cursor or text is alive, a collection makes V8 forget their shapes, and with them all code that
   * it has optimised. Between the pairs of a tree that would happen often.
   */
  readonly keptAlive: Cursor

  constructor(
    workspace: Workspace,
    private readonly stages: Stages,
    private readonly services: PairServices,
  ) {
    this.differentBytesSuffice = allStages(stages).every(({keepsDifference}) => keepsDifference)
    this.windows = forBoth(() => reserveWindows(workspace))
    this.keptAlive = new Cursor(new Text('', memorySource(new Uint8Array(0)), services.charset, this.windows.before))
  }

  /** Yields the pair's one result, and then frees what that reads from. */
  *compare(pair: Pair, files: Both<OpenFile>): Generator<Result> {
    const scratches: Scratch[] = []
    const newScratch = (): Scratch => {
      const scratch = this.services.newScratch()
      scratches.push(scratch)
      return scratch
    }

    try {
      const {result, explain} = this.runStages({...pair, files}, newScratch)
      yield result
      explain?.()
    } finally {
      for (const scratch of scratches) scratch.close()
    }
  }

  private runStages(pair: Opened & Pair, newScratch: NewScratch): Compared {
    const {charset, equalFiles, explainBinary} = this.services
    const stored = this.view(
      pair.paths,
      forBoth((side) => ({source: pair.files[side].contents(), charset})),
    )
    const comparesBytesFirst = equalFiles !== 'compare'
    if (comparesBytesFirst) {
      if (areIdentical(stored)) return {result: {...pair, verdict: 'identical'}}
      if (this.differentBytesSuffice) return {result: {...pair, verdict: 'different'}}
    }

    const converted = this.convert({texts: stored}, this.stages.conversions, newScratch)
    const {encodings, decodedFrom} = converted
    let {texts} = converted
    for (const {textRule, conversions, comparison} of this.stages.methods) {
      const mustBeText = textRule === 'always' || (textRule === 'unless decoded' && !encodings)
      const faults = forBoth((side) => (mustBeText ? findNonText(texts[side]) : undefined))
      if (faults.before !== undefined || faults.after !== undefined) {
        const knownToDiffer = comparesBytesFirst && texts === stored
        if (!knownToDiffer && areIdentical(texts)) return {result: {...pair, encodings, verdict: 'identical'}}
        return {result: {...pair, encodings, verdict: 'binary'}, explain: () => explainBinary(texts, faults, pair)}
      }

      const prepared = this.convert({texts}, conversions, newScratch).texts
      const outcome = comparison.compare(prepared, {...pair, decodedFrom}, newScratch)
      if (outcome) return {result: {...pair, encodings, ...outcome}}
      if (prepared !== texts) texts = this.view(pair.paths, texts)
    }
    throw new Error('no method takes the pair')
  }

  private convert(
    {texts, encodings, decodedFrom}: Converting,
    conversions: readonly Conversion[],
    newScratch: NewScratch,
  ): Converting {
    for (const conversion of conversions) {
      const converted = conversion.convert(texts, newScratch)
      if (!converted) continue
      const {before, after} = converted
      if (before.encoding && after.encoding) encodings = {before: before.encoding, after: after.encoding}
      if (before.decodedFrom && after.decodedFrom) decodedFrom = {before: before.decodedFrom, after: after.decodedFrom}
      texts = this.view({before: texts.before.path, after: texts.after.path}, converted)
    }
    return {texts, encodings, decodedFrom}
  }

  /** New texts take over the windows, so the ones before them are done with. */
  private view(paths: Both<string>, contents: Both<Converted>): Both<Text> {
    return forBoth((side) => new Text(paths[side], contents[side].source, contents[side].charset, this.windows[side]))
  }
}
