// The encodings that `auto` weighs, and the languages that each is used for.
import {type Charset, TRUNCATED} from '../text/charset.js'
import {japanese, korean, simplifiedChinese, traditionalChinese} from './east-asian.js'
import {type Model} from './models.js'
import {ARABIC, BALTIC, CENTRAL, CYRILLIC, GREEK, HEBREW, THAI, TURKISH, WESTERN} from './scripts.js'

/** Gives the charset of a name in this file. Its tables load when it is first used. */
export type CharsetNamed = (name: string) => Charset

/** `native` encodings are those to be expected at a Japanese site: UTF-8, the Japanese ones and the local one. */
export type Family = 'foreign double-byte' | 'foreign single-byte' | 'native'

export interface Candidate {
  readonly charset: Charset
  readonly family: Family
  /** The best of these counts. */
  readonly models: readonly Model[]
  /** How unlikely the encoding is before any byte is seen, in bits. */
  readonly prior: number
}

const LOCAL_PRIOR = -2

/** How much less likely a foreign encoding is where the local encoding is a Japanese one. */
const JAPANESE_SITE_BITS = 6

const JAPANESE: ReadonlyArray<[name: string, prior: number]> = [
  ['cp932', 0],
  ['EUC-JP', 1],
  ['eucJP-ms', 6],
]

const DOUBLE_BYTE_PRIOR = 5
const DOUBLE_BYTE: ReadonlyArray<[name: string, model: (charset: Charset) => Model]> = [
  ['GB18030', simplifiedChinese],
  ['Big5', traditionalChinese],
  ['cp949', korean],
]

const SINGLE_BYTE: ReadonlyArray<[name: string, models: Model[], prior: number]> = [
  ['cp1252', WESTERN, 5],
  ['ISO-8859-15', WESTERN, 9],
  ['cp850', WESTERN, 8],
  ['cp1250', CENTRAL, 7],
  ['ISO-8859-2', CENTRAL, 7],
  ['cp1254', TURKISH, 7],
  ['cp1257', BALTIC, 9],
  ['cp1251', CYRILLIC, 6],
  ['KOI8-R', CYRILLIC, 7],
  ['KOI8-U', CYRILLIC, 9],
  ['cp866', CYRILLIC, 8],
  ['ISO-8859-5', CYRILLIC, 9],
  ['cp1253', GREEK, 8],
  ['ISO-8859-7', GREEK, 10],
  ['cp1255', HEBREW, 8],
  ['cp1256', ARABIC, 8],
  ['cp874', THAI, 8],
]

export function japaneseCandidates(charsetNamed: CharsetNamed, local: Charset): Candidate[] {
  const models = japanese(charsetNamed('cp932'))
  return JAPANESE.map(([name, prior]) => ({
    charset: charsetNamed(name),
    family: 'native',
    models,
    prior: name === local.name ? LOCAL_PRIOR : prior,
  }))
}

/** All the others. A local encoding that is neither Japanese nor UTF-8 comes first. */
export function otherCandidates(charsetNamed: CharsetNamed, local: Charset): Candidate[] {
  const foreign = foreignCandidates(charsetNamed)
  if (local.name === 'UTF-8') return foreign
  const isJapanese = JAPANESE.some(([name]) => name === local.name)
  if (isJapanese) return handicapped(foreign, JAPANESE_SITE_BITS)
  return [localCandidate(local, foreign), ...foreign]
}

export function handicapped(candidates: readonly Candidate[], bits: number): Candidate[] {
  return candidates.map((candidate) => ({...candidate, prior: candidate.prior + bits}))
}

function foreignCandidates(charsetNamed: CharsetNamed): Candidate[] {
  const doubleByte = DOUBLE_BYTE.map(([name, model]): Candidate => {
    const charset = charsetNamed(name)
    return {charset, family: 'foreign double-byte', models: [model(charset)], prior: DOUBLE_BYTE_PRIOR}
  })
  const singleByte = SINGLE_BYTE.map(([name, models, prior]): Candidate => {
    return {charset: charsetNamed(name), family: 'foreign single-byte', models, prior}
  })
  return [...doubleByte, ...singleByte]
}

/** The user's own encoding, of which no more may be known than that it is theirs. Any language of its kind will do. */
function localCandidate(charset: Charset, foreign: readonly Candidate[]): Candidate {
  const isDoubleByte = charset.read(Uint8Array.of(0xb0), 0, 1) === TRUNCATED
  const kind: Family = isDoubleByte ? 'foreign double-byte' : 'foreign single-byte'
  const models = foreign.filter(({family}) => family === kind).flatMap((candidate) => candidate.models)
  return {charset, family: 'native', models: [...new Set(models)], prior: LOCAL_PRIOR}
}
