// The stages that a pair goes through. Each says which shortcuts it allows, so none is taken that one of them forbids.
import {type Both} from '../model/both.js'
import {type ByteSource, type Scratch} from '../model/ports.js'
import {type Charset} from '../text/charset.js'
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
}

/** Makes room for a conversion, which lasts as long as the pair's result. */
export type NewScratch = () => Scratch

export interface Conversion extends Stage {
  /** Both files' new bytes, or nothing to leave them as they are. */
  convert(texts: Both<Text>, newScratch: NewScratch): Both<Converted> | undefined
}

export interface Comparison extends Stage {
  compare(texts: Both<Text>, pair: Pair, newScratch: NewScratch): Outcome
}

/** In order. */
export interface Stages {
  readonly conversions: readonly Conversion[]
  /** Whether files that fail the text rule go no further, and are compared as bytes. */
  readonly textOnly: boolean
  readonly textConversions: readonly Conversion[]
  readonly comparison: Comparison
}
