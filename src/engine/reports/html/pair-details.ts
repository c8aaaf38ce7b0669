// What the list of pairs says of each result.
import {type Both, forBoth, type Side} from '../../model/both.js'
import {type Digest, kindOf} from '../../model/files.js'
import {SAME} from '../../model/status.js'
import {Trouble} from '../../model/trouble.js'
import {type Pair, type Result, statusOf, type Unpaired} from '../../pair/result.js'
import {clipped, type Content, html, type Html} from './markup.js'
import {type ReportWords, type Standing} from './words.js'

export const LETTERS: Both<string> = {before: 'A', after: 'B'}

export const PROOF_ALGORITHM = 'sha256'

/** What turns a result into words. */
export interface Wording {
  readonly words: ReportWords
  /** A path, or words that hold one, as characters. */
  readonly toText: (name: string) => string
  readonly describe: (trouble: Trouble) => string
}

export function standingOf(result: Result): Standing {
  if (result.verdict === 'trouble') return 'error'
  if (result.verdict === 'only') return result.side
  if (statusOf(result) !== SAME) return 'different'
  return result.verdict === 'identical' ? 'identical' : 'skipped'
}

const versus = (what: string, {before, after}: Both<string>): string => `${what} ${before} → ${after}`

/** What stands after a pair's name: how it differs, if that is not in its lines. */
export function remarksOf(result: Result, {describe, toText, words}: Wording): string[] {
  if (result.verdict === 'trouble') return [toText(describe(result.trouble))]
  if (result.verdict === 'only') return []
  const remarks = (result.metadata ?? []).map((difference) => versus(words.aspects[difference.aspect], difference))
  if (result.verdict === 'binary') remarks.push(words.binary)
  if (result.verdict === 'links') {
    const targets = forBoth((side) => toText(result.targets[side]))
    remarks.push(versus(words.link, targets))
  }
  if (result.verdict === 'incomparable') {
    const kinds = forBoth((side) => words.kinds[result.statuses[side].kind])
    remarks.push(versus('', kinds))
  }
  if ('encodings' in result && result.encodings) {
    const {before, after} = result.encodings
    remarks.push(before === after ? before : versus('', result.encodings))
  }
  return remarks.map(clipped)
}

/** The size and hash of the stored bytes: once if both sides have the same. */
export function proofOf(result: Result, words: ReportWords): Content {
  if (result.verdict === 'only') return proofOfUnpaired(result, words)
  if (!isFilePair(result)) return undefined
  const {before, after} = forBoth((side) => result.entries[side]?.digest(PROOF_ALGORITHM))
  if (before?.hex !== after?.hex) return [proofLine('before', before, words), proofLine('after', after, words)]
  // A list of hashes does not know the size, but the file on the other side does.
  const withSize = before?.size === undefined ? after : before
  return proofLine(undefined, withSize, words)
}

/** As opposed to two links, directories or special files in a tree. */
function isFilePair(result: Result): result is Pair & Result {
  if (result.verdict === 'binary') return true
  if (result.verdict !== 'identical' && result.verdict !== 'different') return false
  const entry = result.entries.before ?? result.entries.after
  return result.files !== undefined || (entry !== undefined && kindOf(entry) === 'regular file')
}

function proofOfUnpaired({entry, side}: Unpaired, words: ReportWords): Content {
  try {
    return kindOf(entry) === 'regular file' && proofLine(side, entry.digest(PROOF_ALGORITHM), words)
  } catch (error) {
    // A file that only one side has is not otherwise read, so trouble with it must not change the verdict.
    if (error instanceof Trouble) return html`<span>${LETTERS[side]}: ${words.unreadable}</span>`
    throw error
  }
}

/** A list of hashes has no sizes, and may have another algorithm, which is then named. */
function proofLine(side: Side | undefined, digest: Digest | undefined, words: ReportWords): Html {
  const label = side && `${LETTERS[side]}: `
  if (!digest) return html`<span>${label}${words.absent}</span>`
  const size = digest.size !== undefined && html`${digest.size} ${words.bytes} `
  const algorithm = digest.algorithm !== PROOF_ALGORITHM && `${digest.algorithm.toUpperCase()} `
  return html`<span>${label}${size}${algorithm}<code>${digest.hex}</code></span>`
}
