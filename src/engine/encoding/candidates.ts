// The encodings that `auto` weighs, and the languages that each is used for.
import {type Charset, TRUNCATED} from '../text/charset.js'
import {latin, ownScript} from './alphabets.js'
import {japanese, korean, type Model, simplifiedChinese, traditionalChinese} from './models.js'

/** What the detector needs from the platform. */
export interface Repertoire {
  /** The charset of a name in this file. Its tables load when it is first used. */
  charset(name: string): Charset
}

export interface Candidate {
  readonly charset: Charset
  /** The best of these counts. */
  readonly models: readonly Model[]
  /** How unlikely the encoding is at a Japanese site before any byte is seen, in bits. */
  readonly prior: number
  /** By how many bits it must beat every other reading to be taken on the file's own evidence. */
  readonly margin: number
}

/** The priors already favour Japanese, and a refusal stops a job. */
export const NATIVE_MARGIN = 4
const FOREIGN_MARGIN = 20

/** Single-byte encodings fit whatever their siblings fit, so only the other file can settle one. */
const NEVER = Infinity

export function japaneseCandidates(repertoire: Repertoire): Candidate[] {
  const models = [japanese(repertoire.charset('cp932'))]
  const candidate = (name: string, prior: number): Candidate => ({
    charset: repertoire.charset(name),
    models,
    prior,
    margin: NATIVE_MARGIN,
  })
  return [candidate('cp932', 0), candidate('EUC-JP', 1), candidate('eucJP-ms', 6)]
}

const WESTERN = ['äöüß', 'éèêàâçôîûùëïœ', 'áéíóúñü', 'ãõáéíóúçêâôà', 'àèéìòù', 'åäöé', 'æøåé', 'áðéíóúýþæö'].map(latin)
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíľĺňóôšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'].map(latin)
const TURKISH = [latin('çğıİöşüâî')]
const BALTIC = ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äõöüšž'].map(latin)
const CYRILLIC = [ownScript(/[\u0400-\u0491]/, 'оеаинтсрвлкмдпуяыі')]
const GREEK = [ownScript(/[\u0386-\u03ce]/, 'αοειτνσρπκμηυςλάέίό')]

const SINGLE_BYTE: ReadonlyArray<[name: string, models: Model[], prior: number]> = [
  ['cp1252', WESTERN, 6],
  ['ISO-8859-15', WESTERN, 10],
  ['cp850', WESTERN, 12],
  ['cp1250', CENTRAL, 9],
  ['ISO-8859-2', CENTRAL, 9],
  ['cp1254', TURKISH, 9],
  ['cp1257', BALTIC, 12],
  ['cp1251', CYRILLIC, 9],
  ['KOI8-R', CYRILLIC, 9],
  ['KOI8-U', CYRILLIC, 13],
  ['cp866', CYRILLIC, 12],
  ['ISO-8859-5', CYRILLIC, 14],
  ['cp1253', GREEK, 12],
  ['ISO-8859-7', GREEK, 13],
  ['cp1255', [ownScript(/[\u05d0-\u05ea]/, '')], 14],
  ['cp1256', [ownScript(/[\u0621-\u06d2]/, '')], 14],
  ['cp874', [ownScript(/[\u0e01-\u0e4e]/, '')], 14],
]

export function foreignCandidates(repertoire: Repertoire): Candidate[] {
  const wide = (name: string, model: (charset: Charset) => Model): Candidate => {
    const charset = repertoire.charset(name)
    return {charset, models: [model(charset)], prior: 5, margin: FOREIGN_MARGIN}
  }
  return [
    wide('GB18030', simplifiedChinese),
    wide('Big5', traditionalChinese),
    wide('cp949', korean),
    ...SINGLE_BYTE.map(([name, models, prior]) => ({charset: repertoire.charset(name), models, prior, margin: NEVER})),
  ]
}

/** The user's own encoding, of which no more may be known than that it is theirs. */
export function localCandidate(charset: Charset, foreign: readonly Candidate[]): Candidate {
  const isWide = (each: Charset): boolean => each.read(Uint8Array.of(0xb0), 0, 1) === TRUNCATED
  const models = foreign.filter((each) => isWide(each.charset) === isWide(charset)).flatMap((each) => each.models)
  return {charset, models: [...new Set(models)], prior: -2, margin: NATIVE_MARGIN}
}
