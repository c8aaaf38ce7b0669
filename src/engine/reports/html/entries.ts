// What the list of pairs says of each result.
import {type Both, forBoth, type Side, SIDES} from '../../model/both.js'
import {type FileSystem} from '../../model/files.js'
import {type ByteSource} from '../../model/ports.js'
import {SAME} from '../../model/status.js'
import {Trouble} from '../../model/trouble.js'
import {type Result, statusOf} from '../../pair/result.js'
import {clipped, type Content, html, type Html} from './markup.js'
import {type ReportWords, type Standing} from './words.js'

export const LETTERS: Both<string> = {before: 'A', after: 'B'}

export interface Digest {
  readonly size: number
  readonly sha256: string
}

export interface EntryServices {
  readonly words: ReportWords
  readonly fileSystem: FileSystem
  readonly digest: (source: ByteSource) => Digest
  /** A path, or words that hold one, as characters. */
  readonly toText: (name: string) => string
  readonly describe: (trouble: Trouble) => string
}

export function standingOf(result: Result): Standing {
  if (result.verdict === 'trouble') return 'error'
  if (result.verdict === 'only') return result.side
  return statusOf(result) !== SAME ? 'different' : result.verdict === 'identical' ? 'identical' : 'skipped'
}

/** What stands after an entry's name: how it differs, if that is not in its lines. */
export function remarksOf(result: Result, {describe, toText, words}: EntryServices): string[] {
  if (result.verdict === 'trouble') return [toText(describe(result.trouble))]
  if (result.verdict === 'only') return []
  const versus = (what: string, {before, after}: Both<string>): string => `${what} ${before} → ${after}`
  const remarks = (result.metadata ?? []).map((difference) => versus(words.aspects[difference.aspect], difference))
  if (result.verdict === 'binary') remarks.push(words.binary)
  if (result.verdict === 'links')
    remarks.push(
      versus(
        words.link,
        forBoth((side) => toText(result.targets[side])),
      ),
    )
  if (result.verdict === 'incomparable')
    remarks.push(
      versus(
        '',
        forBoth((side) => words.kinds[result.statuses[side].kind]),
      ),
    )
  if ('encodings' in result && result.encodings) {
    const {before, after} = result.encodings
    remarks.push(before === after ? before : versus('', result.encodings))
  }
  return remarks.map(clipped)
}

/** The size and hash of the stored bytes: once if both sides have the same. */
export function proofOf(result: Result, services: EntryServices): Content {
  const {digest, words} = services
  const line = (side: Side | undefined, found: Digest | undefined): Html =>
    html`<span>${side && `${LETTERS[side]}: `}${found ? html`${found.size} ${words.bytes} <code>${found.sha256}</code>` : words.absent}</span>`
  if (result.verdict === 'only') {
    try {
      const found = digestOfPath(result.path, services)
      return found && line(result.side, found)
    } catch (error) {
      // A file that only one side has is not otherwise read, so trouble with it must not change the verdict.
      if (error instanceof Trouble) return html`<span>${LETTERS[result.side]}: ${words.unreadable}</span>`
      throw error
    }
  }

  if (!('files' in result) || !result.files) return undefined
  const {absent, files} = result
  const digests = forBoth((side) => (side === absent ? undefined : digest(files[side].contents())))
  const areSame = digests.before?.sha256 === digests.after?.sha256
  return areSame ? line(undefined, digests.before) : SIDES.map((side) => line(side, digests[side]))
}

function digestOfPath(path: string, {digest, fileSystem}: EntryServices): Digest | undefined {
  if (fileSystem.inspect(path).kind !== 'regular file') return undefined
  const file = fileSystem.openRegular(path)
  try {
    return digest(file.contents())
  } finally {
    file.close()
  }
}
