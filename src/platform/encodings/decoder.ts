import {type Both, forBoth, type Side} from '../../engine/model/both.js'
import {type Conversion, type Converted} from '../../engine/pair/stages.js'
import {UTF8} from '../../engine/text/utf8.js'
import {type ByteSource, type Scratch} from '../../engine/model/ports.js'
import {type Encoding} from '../../engine/text/charset.js'
import {type Text} from '../../engine/text/text.js'
import {Trouble} from '../../engine/model/trouble.js'
import {EUC_JP} from '../locale/catalog.js'
import {identify, type Identity, readHead} from './identify.js'
import {looksLikeText} from './likeness.js'
import {type LocalCharset} from '../locale/local.js'
import {toUtf8} from './transcode.js'
import {encodingOfBom} from '../../engine/text/unicode.js'

/** `auto`, or the encodings that the name given may mean. */
export type Choice = 'auto' | readonly Encoding[]

/** Serves `--decode`. */
export class FileDecoder implements Conversion {
  readonly keepsSameness: boolean
  readonly keepsDifference = false

  constructor(
    private readonly choices: Both<Choice>,
    private readonly local: LocalCharset,
  ) {
    this.keepsSameness = choices.before === 'auto' && choices.after === 'auto'
  }

  convert(texts: Both<Text>, newScratch: () => Scratch): Both<Converted> | undefined {
    const sources = this.decode(texts, newScratch)
    return sources && forBoth((side) => ({source: sources[side], charset: UTF8}))
  }

  private decode(texts: Both<Text>, newScratch: () => Scratch): Both<ByteSource> | undefined {
    const {before, after} = forBoth((side) => this.resolve(texts[side], this.choices[side]))
    if (!before || !after) return undefined
    const encodings = {before: settle(texts.before, before), after: settle(texts.after, after)}
    const convert = (side: Side, encoding = encodings[side]): ByteSource =>
      toUtf8(texts[side].path, texts[side].source, encoding, newScratch)
    if ((encodings.before === EUC_JP) === (encodings.after === EUC_JP)) return forBoth((side) => convert(side))

    const modelSide = encodings.before === EUC_JP ? 'after' : 'before'
    const model = convert(modelSide)
    return forBoth((side) => (side === modelSide ? model : convert(side, EUC_JP.spelledLike(model))))
  }

  /** Nothing for a real binary. */
  private resolve({path, source}: Text, choice: Choice): Identity | undefined {
    if (choice === 'auto') return identify(source, this.local.actual)

    // A name is taken at its word where the file reads as text in it. Where not, the file is binary or the name wrong.
    const marked = encodingOfBom(source)
    if (marked && choice.includes(marked)) return {likely: [marked], certain: true}
    if (!marked && choice.length === 1 && !choice[0].unitBytes && looksLikeText(readHead(source, choice[0]))) {
      return {likely: choice, certain: true}
    }

    const identity = identify(source, this.local.actual)
    const seen = identity?.certain ? identity.likely[0] : undefined
    if (seen && choice.includes(seen)) return identity
    if (seen && (marked || seen.unitBytes)) {
      throw new Trouble({kind: 'other encoding', seen: seen.name, named: choice[0].name, hasBom: Boolean(marked)}, path)
    }
    // Almost any bytes fit UTF-16, but their lines then run together.
    const hasLines = (encoding: Encoding): boolean => readHead(source, encoding).includes('\n')
    const narrow = identity?.likely.at(0)
    if (narrow && choice[0].unitBytes && hasLines(narrow) && !choice.some(hasLines)) {
      throw new Trouble({kind: 'other encoding', seen: narrow.name, named: choice[0].name, hasBom: false}, path)
    }
    return identity || looksLikeText(readHead(source, choice[0])) ? {likely: [choice[0]], certain: true} : undefined
  }
}

function settle({path}: Text, {likely, certain}: Identity): Encoding {
  if (certain) return likely[0]
  throw new Trouble({kind: 'unclear encoding', candidates: likely.map(({name}) => name)}, path)
}
