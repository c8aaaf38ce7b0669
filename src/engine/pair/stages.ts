// The stages that a pair goes through. Each says which shortcuts it allows, so none is taken that one of them forbids.
import {type Both} from '../model/both.js'
import {type ByteSource, type Scratch} from '../model/ports.js'
import {type Charset, type Encoding} from '../text/charset.js'
import {type Text} from '../text/text.js'
import {type Outcome, type Pair} from './result.js'

/** How much the reports will read: whether files differ, their changes, or all their lines even if they do not. */
export type Detail = 'changes' | 'everything' | 'verdict'

export interface Stage {
  /** Whether files with the same bytes are sure to come out the same, with nothing to show and no trouble. */
  readonly keepsSameness: boolean
  /** Whether files with different bytes are sure to come out different, with nothing to show and no trouble. */
  readonly keepsDifference: boolean
}

export interface Converted {
  readonly source: ByteSource
  readonly charset: Charset
  /** The name of the encoding that was decoded, if one was. */
  readonly encoding?: string
  readonly decodedFrom?: Encoding
}

/** Makes room for a conversion, which lasts as long as the pair's result. */
export type NewScratch = () => Scratch

export interface Conversion extends Stage {
  /** Both files' new bytes, or nothing to leave them as they are. */
  convert(texts: Both<Text>, newScratch: NewScratch): Both<Converted> | undefined
}

/** A pair, with the encodings that its files were decoded from, if they were. */
export type DecodedPair = Pair & {readonly decodedFrom?: Both<Encoding>}

export interface Comparison extends Stage {
  /** Nothing if the pair is not of a kind that it knows. The next method then has its turn. */
  compare(texts: Both<Text>, pair: DecodedPair, newScratch: NewScratch): Outcome | undefined
}

/** One way of comparing two texts: as lines, as records, or by their structure. */
export interface Method {
  /**
   * When the text rule applies. Files that fail it go no further, and are compared as bytes. The values of a table may
   * hold any character, so it is text if it could be decoded.
   */
  readonly textRule: 'always' | 'never' | 'unless decoded'
  /** What is done to the texts for this comparison alone. */
  readonly conversions: readonly Conversion[]
  readonly comparison: Comparison
}

/** In order. Each pair is compared by the first method that takes it, and the last takes all. */
export interface Stages {
  readonly conversions: readonly Conversion[]
  readonly methods: readonly Method[]
}

export function allStages({conversions, methods}: Stages): Stage[] {
  return [...conversions, ...methods.flatMap((method) => [...method.conversions, method.comparison])]
}

/** What happens to two files with the same bytes. */
export type EqualFiles =
  /** They go through all stages, as any others do. Two equal tables may lack the column that `--key` names. */
  | 'compare'
  /** They are identical, with no more work. */
  | 'report'
  /** The same, and a walk need not even say so. */
  | 'skip'

/** The one place that allows a shortcut for equal files. `areReported` says that some report has a use for them. */
export function decideEqualFiles(stages: Stages, areReported: boolean): EqualFiles {
  if (!allStages(stages).every(({keepsSameness}) => keepsSameness)) return 'compare'
  return areReported ? 'report' : 'skip'
}
