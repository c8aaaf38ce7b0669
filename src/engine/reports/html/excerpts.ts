// What the report shows of a line: all of it, or of a long one the part in which it starts to differ.
import {type Both, forBoth, SIDES} from '../../model/both.js'
import {type LineRange, type Stretch} from '../../model/range.js'
import {asBuffer} from '../../text/bytes.js'
import {codePointOf, lengthOf} from '../../text/charset.js'
import {DAMAGE_BASE} from '../../text/damage.js'
import {type Text} from '../../text/text.js'

/** Of a longer line this much is shown, from a little before the first byte that differs. */
const SHOWN_BYTES = 3000
const LEAD_BYTES = 300

const LONGEST_CHARACTER_BYTES = 4

export interface Excerpt {
  /** Counted from one. */
  readonly lineNumber: number
  /** It never holds the line's ending. */
  readonly shown: Stretch
  readonly isStartCut: boolean
  readonly isEndCut: boolean
  /** 2 for CRLF, 1 for LF, and 0 for a last line that has neither. */
  readonly endingBytes: number
}

/** The excerpt of one line. Its first `equalBytes` are the same in the line that it stands against. */
export function excerptOf(text: Text, line: LineRange, equalBytes: number): Excerpt {
  const content = {startOffset: line.startOffset, endOffset: text.contentEnd(line.startOffset, line.endOffset)}
  const shown = isLong(content) ? partAround(text, content, content.startOffset + equalBytes) : content
  return {
    lineNumber: line.start + 1,
    shown,
    isStartCut: shown.startOffset > content.startOffset,
    isEndCut: shown.endOffset < content.endOffset,
    endingBytes: line.endOffset - content.endOffset,
  }
}

export function isLong({startOffset, endOffset}: Stretch): boolean {
  return endOffset - startOffset > SHOWN_BYTES
}

function partAround(text: Text, content: Stretch, offset: number): Stretch {
  const wantedStart = Math.min(offset, content.endOffset) - LEAD_BYTES
  const startOffset = characterStart(text, content.startOffset, wantedStart)
  const rest = {startOffset, endOffset: content.endOffset}
  if (!isLong(rest)) return rest
  return {startOffset, endOffset: characterStart(text, startOffset, startOffset + SHOWN_BYTES)}
}

/** The start of a character at or just before `wanted`, found by reading on from a place that is known to be one. */
function characterStart(text: Text, known: number, wanted: number): number {
  let start = Math.max(known, wanted)
  text.forEachPiece(
    known,
    Math.min(wanted + LONGEST_CHARACTER_BYTES, text.size),
    () => {},
    (character, offset) => {
      const straddles = character >= 0 && offset < wanted && offset + lengthOf(character) > wanted
      if (straddles) start = offset
    },
  )
  return start
}

/** How many bytes two lines have in common at their start. */
export function commonPrefixLength({before, after}: Both<Text>, lines: Both<Stretch>): number {
  let length = 0
  while (true) {
    const offsets = forBoth((side) => lines[side].startOffset + length)
    if (SIDES.some((side) => offsets[side] === lines[side].endOffset)) return length

    const addresses = {before: before.seek(offsets.before), after: after.seek(offsets.after)}
    const inWindows = Math.min(
      before.ahead(offsets.before, lines.before.endOffset),
      after.ahead(offsets.after, lines.after.endOffset),
    )
    const equal = before.kernel.commonPrefix(addresses.before, addresses.after, inWindows)
    length += equal
    if (equal < inWindows) return length
  }
}

/** A byte that is part of no character becomes a lone surrogate, which the markup shows as that byte. */
export function charactersOf(text: Text, {startOffset, endOffset}: Stretch): string {
  let characters = ''
  text.forEachPiece(
    startOffset,
    endOffset,
    (from, to) => {
      characters += asBuffer(text.slice(from, to)).toString('latin1')
    },
    (character, offset) => {
      const codePoint = character < 0 ? DAMAGE_BASE + text.byteAt(offset) : codePointOf(character)
      characters += String.fromCodePoint(codePoint)
    },
  )
  return characters
}
