// Two files that are compared mostly hold the same words, which tells more than either does alone.
import {type Both, forBoth, otherSide} from '../model/both.js'
import {UTF8} from '../text/utf8.js'
import {foldTwins} from './normal-forms.js'
import {type Detection, type Reading} from './reading.js'

/**
 * How much more surprising than the best reading another may be, and still be believed for matching the other file.
 * Without a bound, a garbled copy would prove its own misreading, and be called the same as its original.
 */
const SLACK_BITS = 11
const SLACK_BITS_PER_CHARACTER = 0.5

/** Within the slack but past this, neither reading is believed, and the file is refused. */
const DISPUTED_BITS = 7
const DISPUTED_BITS_IF_SURE = 2

/** Among readings that match the other file equally well, the best must lead by this. */
const TIE_BITS = 2

const WORD = /[A-Za-z]*(?:[\x80-\ufefe\uff00-\ufffc][A-Za-z]*)+/g

interface Plausible {
  readonly reading: Reading
  readonly words: ReadonlySet<string>
  /** Whether its own file is enough to settle it. */
  readonly sure: boolean
}

/** A file that is valid UTF-8 throughout is always plausible as that. */
const isWholeUtf8 = ({isAllUtf8}: Detection, {encoding}: Reading): boolean => isAllUtf8 && encoding === UTF8

function plausibleReadings(detection: Detection): Plausible[] {
  const {readings, sure} = detection
  const slack = SLACK_BITS + SLACK_BITS_PER_CHARACTER * (readings[0].text.match(/[\x80-\uffff]/g)?.length ?? 0)
  return readings
    .filter((reading) => reading.bits <= readings[0].bits + slack || isWholeUtf8(detection, reading))
    .map((reading, index) => ({
      reading,
      words: new Set(foldTwins(reading.text).match(WORD)),
      sure: sure && index === 0,
    }))
}

/** Each file's detection, changed where the other file tells better. */
export function weighTogether(detections: Both<Detection>): Both<Detection> {
  if (detections.before.readings.length === 1 && detections.after.readings.length === 1) return detections
  const matches = bestMatches(detections)
  return forBoth((side) => {
    const own = detections[side]
    if (own.evidence !== 'words') return own
    const [best, second] = [...new Set(matches.map((match) => match[side]))].sort((a, b) => a.score - b.score) as Array<
      Reading | undefined
    >
    if (best) {
      const [likeliest] = own.readings
      // A file that reads better one way, and matches the other only in another, may be the original of a garbled copy.
      const isDisputed =
        best.bits - likeliest.bits > (own.sure ? DISPUTED_BITS_IF_SURE : DISPUTED_BITS) && !isWholeUtf8(own, best)
      const leads = !second || second.score - best.score >= TIE_BITS
      const sure = (best === likeliest && own.sure) || (leads && !isDisputed)
      return {...own, readings: [best, ...own.readings.filter((each) => each !== best)], sure, evidence: 'other file'}
    }

    // Without a word in common, it still counts that the other file is surely in the same legacy encoding.
    const other = detections[otherSide(side)]
    const {encoding} = own.readings[0]
    const isShared = other.sure && encoding !== UTF8 && other.readings[0].encoding === encoding
    return isShared ? {...own, sure: true} : own
  })
}

/** The pairs of readings that share the most, if any share something. */
function bestMatches(detections: Both<Detection>): Array<Both<Reading>> {
  // The same bytes read alike in every encoding, which proves nothing unless one side is settled.
  const shareBytes = [...detections.before.words].some((word) => detections.after.words.has(word))
  const candidates = forBoth((side) => plausibleReadings(detections[side]))
  let matches: Array<Both<Reading>> = []
  let most = 0
  for (const before of candidates.before) {
    for (const after of candidates.after) {
      if (shareBytes && !before.sure && !after.sure) continue
      const shared = [...before.words].filter((word) => after.words.has(word)).length
      if (shared > most) [matches, most] = [[], shared]
      if (shared === most && shared > 0) matches.push({before: before.reading, after: after.reading})
    }
  }
  return matches
}
