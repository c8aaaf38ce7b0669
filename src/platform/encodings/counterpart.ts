// Two files that are compared mostly hold the same words, which tells more than either does alone.
import {type Both, forBoth} from '../../engine/model/both.js'
import {type ByteSource} from '../../engine/model/ports.js'
import {type Encoding} from '../../engine/text/charset.js'
import {UTF8} from '../../engine/text/utf8.js'
import {CP932, EUC_JP, findCharset} from '../locale/catalog.js'
import {gatherEvidence} from './evidence.js'
import {type Identity, readHead} from './identify.js'
import {decodeStrictly} from '../../engine/text/strings.js'

/** The encodings in which the files share the most words. A guess fit for a hint, not for a verdict. */
export function guessTogether(sources: Both<ByteSource>, identities: Both<Identity>): Both<Encoding> {
  let best = forBoth((side) => identities[side].likely.at(0) ?? UTF8)
  if (identities.before.certain && identities.after.certain) return best

  const readings = forBoth((side) => readingsOf(sources[side], identities[side]))
  let mostShared = 0
  for (const [before, beforeWords] of readings.before) {
    for (const [after, afterWords] of readings.after) {
      const shared = [...beforeWords].filter((word) => afterWords.has(word)).length / beforeWords.size
      if (shared > mostShared) [best, mostShared] = [{before, after}, shared]
    }
  }
  return best
}

/** The words beyond ASCII in each encoding that fits, the likeliest first. */
function readingsOf(source: ByteSource, {likely, certain}: Identity): Map<Encoding, Set<string>> {
  const {bytes, cut} = gatherEvidence(source)
  const readings = new Map<Encoding, Set<string>>()
  const candidates: readonly Encoding[] = certain ? likely : [...likely, CP932, EUC_JP, findCharset('cp1252') ?? UTF8]
  for (const encoding of candidates) {
    const text = encoding.unitBytes ? readHead(source, encoding) : decodeStrictly(bytes, encoding, cut)
    if (text !== undefined) readings.set(encoding, new Set(text.match(/[\x80-\ufefe\uff00-\uffff]+/g)))
  }
  return readings
}
