// Two stretches of text in, the edges of their changed words out.
import {commonPrefix, commonSuffix} from '../../kernel/assembly/compare'
import {afterLines} from '../../kernel/assembly/lines'
import {get, level, release, releaseAll, set, take} from './arena'
import {classCount, classOf, closeClasses, openClasses} from './classes'
import {added, pose, removed} from './problem'
import {markChanges} from './solve'

// Japanese has no spaces, so a word there is a run of one script. Any other character stands alone.
const ALONE = 0
const HIRAGANA = 1
const KATAKANA = 2
const KANJI = 3
const LETTER = 4
const BLANK = 5

const IDEOGRAPHIC_SPACE = 0x3000

/** Code point 0, one byte long. See `characterAt`. */
const BAD_BYTE = 1

/** Both stretches, one after the other. */
let bytes: usize = 0

/** For each byte that starts a character beyond ASCII, that character; or 0 if the text is UTF-8. */
let characters: usize = 0

/** For each word of both sides, its class and its start. */
let words: usize = 0
let starts: usize = 0
let wordCount = 0

/** For each side, the number of edges found and then each. */
let firstEdges: usize = 0
let secondEdges: usize = 0

/** The kind of each ASCII character. A byte beyond ASCII has one that none has. */
const KINDS = memory.data(256)
for (let code = 0; code < 256; code++) store<u8>(KINDS + code, code < 0x80 ? kindOf(code) : 0xff)

export function openWords(length: i32): usize {
  releaseAll()
  characters = 0
  bytes = take(length, 1)
  return bytes
}

export function openCharacters(length: i32): usize {
  characters = take(length, 4)
  return characters
}

function isIn(code: i32, low: i32, high: i32): bool {
  return u32(code - low) <= u32(high - low)
}

function kindOf(code: i32): i32 {
  const isAsciiLetter = isIn(code | 0x20, 0x61, 0x7a)
  const isDigitOrUnderscore = isIn(code, 0x30, 0x39) || code === 0x5f
  // Latin with accents, Greek, Cyrillic and the other alphabets lie between À and the general punctuation.
  if (isAsciiLetter || isDigitOrUnderscore || isIn(code, 0xc0, 0x1fff)) return LETTER
  if (code < 0x80) return code === 0x20 || code === 0x09 ? BLANK : ALONE
  if (isIn(code, 0x3041, 0x309f)) return HIRAGANA
  if (isIn(code, 0x30a1, 0x30ff) || isIn(code, 0xff66, 0xff9f)) return KATAKANA
  return code === 0x3005 || isIn(code, 0x3400, 0x9fff) ? KANJI : ALONE
}

/** A code point and its length in bytes, packed as the text helpers pack them. A bad byte is a character of its own. */
function characterAt(at: i32, end: i32): i32 {
  const lead = i32(load<u8>(bytes + at))
  if (lead < 0x80) return (lead << 3) | 1
  if (characters) return get(characters, at)
  const length = clz(~lead << 24)
  let code = lead & (0x7f >> length)
  for (let next = at + 1; next < at + length; next++) {
    if (next === end || (load<u8>(bytes + next) & 0xc0) !== 0x80) return BAD_BYTE
    code = (code << 6) | (load<u8>(bytes + next) & 0x3f)
  }
  return length > 4 ? BAD_BYTE : (code << 3) | length
}

function split(at: i32, end: i32): void {
  const text = bytes
  while (at < end) {
    const start = at
    const first = characterAt(at, end)
    const code = first >> 3
    const kind = code < 0x80 ? i32(load<u8>(KINDS + code)) : kindOf(code)
    // Words are short, so one half of the hash can be their last four bytes.
    let hash = first
    let last = 0
    at += first & 7
    while (kind !== ALONE && at < end) {
      let found = i32(load<u8>(text + at))
      if (load<u8>(KINDS + found) === kind) {
        at++
      } else {
        if (found < 0x80) break
        found = characterAt(at, end)
        if (kindOf(found >> 3) !== kind) break
        at += found & 7
      }
      hash = (rotl(hash, 5) ^ found) * 0x2c1b3c6d
      last = (last << 8) | found
    }
    set(words, wordCount, classOf(hash, first === BAD_BYTE ? load<u8>(text + start) : last))
    set(starts, wordCount, start)
    wordCount++
  }
}

function isBlankAt(at: i32): bool {
  return kindOf(load<u8>(bytes + at)) === BLANK
}

/** Whether a word is sure to end between two bytes, in any encoding. A byte below the digits is never a second byte. */
function isEdge(at: i32): bool {
  const isBesideSeparator = load<u8>(bytes + at - 1) < 0x30 || load<u8>(bytes + at) < 0x30
  return isBesideSeparator && !(isBlankAt(at - 1) && isBlankAt(at))
}

/** Whether a stretch has anything but blanks and controls. */
function hasInk(at: i32, end: i32): bool {
  while (at < end) {
    const found = characterAt(at, end)
    if (found >> 3 > 0x20 && found >> 3 !== IDEOGRAPHIC_SPACE) return true
    at += found & 7
  }
  return false
}

export function findWordEdges(firstLength: i32, length: i32, byLine: bool): usize {
  const result = take(4, 4)
  firstEdges = take(2 * firstLength + 2, 4)
  secondEdges = take(2 * (length - firstLength) + 2, 4)
  set(firstEdges, 0, 0)
  set(secondEdges, 0, 0)
  let first = 0
  let second = firstLength
  while (first < firstLength) {
    const firstEnd = byLine ? lineEnd(first, firstLength) : firstLength
    const secondEnd = byLine ? lineEnd(second, length) : length
    if (firstEnd < 0 || secondEnd < 0) break
    const earlier = level()
    compareWords(first, firstEnd, second, secondEnd)
    release(earlier)
    first = firstEnd
    second = secondEnd
  }
  set(result, 0, first)
  set(result, 1, second - firstLength)
  set(result, 2, i32(firstEdges))
  set(result, 3, i32(secondEdges))
  return result
}

/** Negative if there is no whole line. */
function lineEnd(at: i32, end: i32): i32 {
  return i32(afterLines(bytes + at, bytes + end, 1) - bytes)
}

function compareWords(first: i32, firstEnd: i32, second: i32, secondEnd: i32): void {
  // Most changed lines differ in a word or two, so only what lies between their common ends is split.
  const shorter = min(firstEnd - first, secondEnd - second)
  let prefix = commonPrefix(bytes + first, bytes + second, shorter)
  while (prefix > 0 && (prefix === shorter || !isEdge(first + prefix) || !isEdge(second + prefix))) prefix--
  let suffix = commonSuffix(bytes + firstEnd, bytes + secondEnd, shorter - prefix)
  while (suffix > 0 && (suffix === shorter || !isEdge(firstEnd - suffix) || !isEdge(secondEnd - suffix))) suffix--

  const most = firstEnd - first + secondEnd - second - 2 * (prefix + suffix)
  words = take(most, 4)
  starts = take(most, 4)
  wordCount = 0
  openClasses(most)
  split(first + prefix, firstEnd - suffix)
  const firstCount = wordCount
  split(second + prefix, secondEnd - suffix)
  closeClasses()
  pose(words, firstCount, words + 4 * firstCount, wordCount - firstCount, classCount)
  markChanges(false)

  const endsHaveInk = hasInk(first, first + prefix) || hasInk(firstEnd - suffix, firstEnd)
  if (!endsHaveInk && !doesAnyWordStay(firstCount, firstEnd - suffix)) return
  addEdges(firstEdges, removed, starts, firstCount, firstEnd - suffix)
  addEdges(secondEdges, added, starts + 4 * firstCount, wordCount - firstCount, secondEnd - suffix)
}

/** Among the `count` words of the first side, the last of which ends at `end`. */
function doesAnyWordStay(count: i32, end: i32): bool {
  for (let word = 0; word < count; word++) {
    const wordEnd = word + 1 < count ? get(starts, word + 1) : end
    if (!load<u8>(removed + word) && hasInk(get(starts, word), wordEnd)) return true
  }
  return false
}

/** Marking is on after an odd number of edges. Each word's start is written, and kept if its mark says otherwise. */
function addEdges(list: usize, marks: usize, wordStarts: usize, count: i32, end: i32): void {
  let edges = get(list, 0)
  for (let word = 0; word < count; word++) {
    set(list, edges + 1, get(wordStarts, word))
    edges += (load<u8>(marks + word) ^ edges) & 1
  }
  if (edges & 1) {
    edges++
    set(list, edges, end)
  }
  set(list, 0, edges)
}
