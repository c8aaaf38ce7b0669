// The line of one entry in a baseline: a path, then keywords.
import {type FileKind} from '../model/files.js'
import {type Fault} from '../model/trouble.js'
import {TYPES, unescape} from './mtree.js'
import {type ByteString, type Recorded} from './recorded.js'

export interface EntryLine extends Recorded {
  readonly path: ByteString
}

const KINDS = new Map(Object.entries(TYPES).map(([kind, type]) => [type, kind as FileKind]))

/** The keywords in the order in which they are written, with the form of each one's value. */
const KEYWORDS = new Map([
  ['type', '[a-z]+'],
  ['mode', '0?[0-7]{1,4}'],
  ['uid', String.raw`\d{1,10}`],
  ['gid', String.raw`\d{1,10}`],
  ['time', String.raw`-?\d{1,19}(?:\.\d{1,9})?`],
  ['size', String.raw`\d{1,19}`],
  ['sha256digest', String.raw`[\da-fA-F]{64}`],
  ['link', '[!-~]+'],
])

/** One match for a whole line reads a baseline three times as fast as one for each keyword. */
const ENTRY = new RegExp(`^([!-~]+)${[...KEYWORDS].map(([name, form]) => `(?: ${name}=(${form}))?`).join('')}$`)

/** `.`, or `./` and names, none of which is empty, `.` or `..`. */
const PATH = /^\.(?:\/(?!\.{0,2}(?:\/|$))[^/]+)*$/

const LEAVES_ROOT = /^\/|(?:^|\/)\.\.(?:\/|$)/

/** The entry, or what is wrong with it. */
export function parseEntry(text: string, line: number): EntryLine | {readonly fault: Fault} {
  const match = ENTRY.exec(text) ?? ENTRY.exec(inWrittenOrder(text))
  if (!match) return {fault: diagnose(text, line)}

  // Taking these by index, not by destructuring, spares an iterator for each line.
  const path = unescape(match[1]) ?? ''
  const kind = KINDS.get(match[2])
  const size = match[7] as string | undefined
  const digest = match[8] as string | undefined
  const escapedLink = match[9] as string | undefined
  const link = escapedLink && unescape(escapedLink)

  if (!PATH.test(path)) return {fault: {kind: LEAVES_ROOT.test(path) ? 'path leaves root' : 'bad baseline line', line}}
  if (kind === 'regular file' && !digest) return {fault: {kind: 'no digest', line}}
  const hasStrayDigest = kind !== 'regular file' && digest
  const hasWrongLink = kind === 'symbolic link' ? !link : escapedLink
  if (!kind || hasStrayDigest || hasWrongLink) return {fault: {kind: 'bad baseline line', line}}
  return {
    path,
    kind,
    mode: match[3],
    uid: match[4],
    gid: match[5],
    time: match[6],
    size: size === undefined ? undefined : Number(size),
    digest,
    link,
  }
}

const keywordOf = (word: string): string => word.split('=')[0]

function inWrittenOrder(text: string): string {
  const [path, ...words] = text.split(' ')
  const order = [...KEYWORDS.keys()]
  words.sort((first, second) => order.indexOf(keywordOf(first)) - order.indexOf(keywordOf(second)))
  return [path, ...words].join(' ')
}

function diagnose(text: string, line: number): Fault {
  const seen = new Set<string>()
  for (const word of text.split(' ').slice(1)) {
    if (!/^\w+=[!-~]*$/.test(word)) break
    const keyword = keywordOf(word)
    if (keyword === 'sha256digest' && seen.has(keyword)) return {kind: 'two digests', line}
    if (seen.has(keyword) || !ENTRY.test(`. ${word}`)) return {kind: 'bad keyword', line, keyword: word}
    seen.add(keyword)
  }
  return {kind: 'bad baseline line', line}
}
