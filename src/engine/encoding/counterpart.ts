// Two files that are compared mostly hold the same words, which tells more than either does alone.
import {type Both, forBoth, otherSide, SIDES} from '../model/both.js'
import {UTF8} from '../text/utf8.js'
import {canVouch, holdsItsOwn, isPlausible, TO_BE_LIKELY, TO_BE_SURE} from './certainty.js'
import {foldTwins} from './normal-forms.js'
import {type Detection, encodingOf, type Reading} from './reading.js'

/** Among readings that match the other file equally well, the best must lead by this. */
const TIE_BITS = 2

const WORD = /[A-Za-z]*(?:[\x80-\ufefe\uff00-\ufffc][A-Za-z]*)+/g

interface Vocabulary {
  readonly reading: Reading
  readonly words: ReadonlySet<string>
  readonly canVouch: boolean
}

/** Each file's detection, changed where the other file tells better. */
export function weighTogether(detections: Both<Detection>): Both<Detection> {
  if (SIDES.every((side) => detections[side].readings.length === 1)) return detections
  const matches = bestMatches(forBoth((side) => vocabulariesOf(detections[side], detections[otherSide(side)])))
  return forBoth((side) => {
    const own = detections[side]
    if (own.evidence !== 'words') return own
    const matching = new Set(matches.map((match) => match[side]))
    const other = detections[otherSide(side)]
    if (matching.size > 0) return supportedBy(own, [...matching])
    return sharesLegacyEncoding(own, other) ? {...own, sure: true} : own
  })
}

/** `matching` are the file's readings that have the other file's words. */
function supportedBy(detection: Detection, matching: readonly Reading[]): Detection {
  const [best, ...others] = matching.toSorted((a, b) => a.score - b.score)
  if (best === detection.readings[0] && detection.sure) return detection
  // The other file is a garbled copy, and says nothing of this one.
  if (!isPlausible(detection, best)) return detection

  const leads = others.every(({score}) => score - best.score >= TIE_BITS)
  const readings = [best, ...detection.readings.filter((reading) => reading !== best)]
  const sure = leads && holdsItsOwn(detection, best, TO_BE_SURE)
  const likely = leads && holdsItsOwn(detection, best, TO_BE_LIKELY)
  return {...detection, readings, sure, likely, evidence: 'other file'}
}

/** Without a word in common, it still counts that the other file is surely in this one's likeliest encoding. */
function sharesLegacyEncoding(own: Detection, other: Detection): boolean {
  return other.sure && encodingOf(own) !== UTF8 && encodingOf(other) === encodingOf(own)
}

function vocabulariesOf(detection: Detection, other: Detection): Vocabulary[] {
  return detection.readings.map((reading, rank) => ({
    reading,
    words: new Set(foldTwins(reading.text).match(WORD)),
    canVouch: rank === 0 && canVouch(detection, other),
  }))
}

/** The pairs of readings that share the most words, of those in which one can vouch for the other. */
function bestMatches(vocabularies: Both<readonly Vocabulary[]>): Array<Both<Reading>> {
  const pairs = vocabularies.before.flatMap((before) =>
    vocabularies.after
      .filter((after) => before.canVouch || after.canVouch)
      .map((after) => ({before: before.reading, after: after.reading, shared: countShared(before.words, after.words)})),
  )
  const most = Math.max(...pairs.map(({shared}) => shared))
  return most > 0 ? pairs.filter(({shared}) => shared === most) : []
}

function countShared(some: ReadonlySet<string>, others: ReadonlySet<string>): number {
  return [...some].filter((word) => others.has(word)).length
}
