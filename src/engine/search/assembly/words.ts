// Two stretches of text in, the edges of their changed words out.
import {commonPrefix, commonSuffix} from '../../kernel/assembly/compare'
import {get, releaseAll, set, take} from './arena'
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

/** Both stretches, one after the other. */
let bytes: usize = 0

/** For each byte that starts a character beyond ASCII, that character; or 0 if the text is UTF-8. */
let characters: usize = 0

/** For each word of both sides, its class and its start. */
let words: usize = 0
let starts: usize = 0
let wordCount = 0

export function openWords(length: i32): usize {
  releaseAll()
  characters = 0
  return (bytes = take(length, 1))
}

export function openCharacters(length: i32): usize {
  return (characters = take(length, 4))
}

function isIn(code: i32, low: i32, high: i32): bool {
  return u32(code - low) <= u32(high - low)
}

function kindOf(code: i32): i32 {
  if (isIn(code | 0x20, 0x61, 0x7a) || isIn(code, 0x30, 0x39) || code === 0x5f || isIn(code, 0xc0, 0x1fff))
    return LETTER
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
    if (next === end || (load<u8>(bytes + next) & 0xc0) !== 0x80) return 1
    code = (code << 6) | (load<u8>(bytes + next) & 0x3f)
  }
  return length > 4 ? 1 : (code << 3) | length
}

function split(at: i32, end: i32): void {
  while (at < end) {
    const start = at
    let found = characterAt(at, end)
    const kind = kindOf(found >> 3)
    do at += found & 7
    while (kind !== ALONE && at < end && kindOf((found = characterAt(at, end)) >> 3) === kind)

    let low = 0
    let high = 0
    for (let each = start; each < at; each++) {
      low = (low + load<u8>(bytes + each) + 1) * 0x01000193
      high = (rotl(high, 5) ^ load<u8>(bytes + each)) * 0x2c1b3c6d
    }
    set(words, wordCount, classOf(low, high))
    set(starts, wordCount++, start)
  }
}

function isBlankAt(at: i32): bool {
  return kindOf(load<u8>(bytes + at)) === BLANK
}

/** Whether a word is sure to end between two bytes, in any encoding. A byte below the digits is never a second byte. */
function isEdge(at: i32): bool {
  return (load<u8>(bytes + at - 1) < 0x30 || load<u8>(bytes + at) < 0x30) && !(isBlankAt(at - 1) && isBlankAt(at))
}

function hasInk(at: i32, end: i32): bool {
  while (at < end) {
    const found = characterAt(at, end)
    if (found >> 3 > 0x20 && found >> 3 !== IDEOGRAPHIC_SPACE) return true
    at += found & 7
  }
  return false
}

export function findWordEdges(firstLength: i32, length: i32): usize {
  // Most changed lines differ in a word or two, so only what lies between their common ends is split.
  const shorter = min(firstLength, length - firstLength)
  let head = commonPrefix(bytes, bytes + firstLength, shorter)
  while (head > 0 && (head === shorter || !isEdge(head) || !isEdge(firstLength + head))) head--
  let tail = commonSuffix(bytes + firstLength, bytes + length, shorter - head)
  while (tail > 0 && (tail === shorter || !isEdge(firstLength - tail) || !isEdge(length - tail))) tail--

  const most = length - 2 * (head + tail)
  words = take(most, 4)
  starts = take(most, 4)
  wordCount = 0
  openClasses(most)
  split(head, firstLength - tail)
  const firstCount = wordCount
  split(firstLength + head, length - tail)
  closeClasses()
  pose(words, firstCount, words + 4 * firstCount, wordCount - firstCount, classCount)
  markChanges(false)

  let someStay = hasInk(0, head) || hasInk(firstLength - tail, firstLength)
  for (let word = 0; word < firstCount && !someStay; word++) {
    someStay =
      !load<u8>(removed + word) &&
      hasInk(get(starts, word), word + 1 < firstCount ? get(starts, word + 1) : firstLength - tail)
  }
  if (!someStay) return 0

  const edges = take(wordCount + 4, 4)
  const second = listEdges(edges, removed, starts, firstCount, firstLength - tail)
  listEdges(second, added, starts + 4 * firstCount, wordCount - firstCount, length - tail)
  return edges
}

/** Writes the number of edges and then each, and returns the end of that. */
function listEdges(to: usize, marks: usize, wordStarts: usize, count: i32, end: i32): usize {
  let edges = 0
  for (let word = 0; word < count; word++)
    if (i32(load<u8>(marks + word)) !== (edges & 1)) set(to, ++edges, get(wordStarts, word))
  if (edges & 1) set(to, ++edges, end)
  set(to, 0, edges)
  return to + 4 * (edges + 1)
}
