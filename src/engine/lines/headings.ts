// `-p` and `-F`.
import {type LineRange, type Stretch} from '../model/range.js'
import {isBlank} from '../text/bytes.js'
import {stepOver, type Text} from '../text/text.js'
import {lineReader} from './ignorable.js'
import {type LinePattern} from './pattern.js'

const HEADING_BYTES = 40

/** The start of a line, without blanks around it. As in GNU diff, it may end inside a character. */
export interface Heading extends Stretch {
  /** The end of its last whole character. */
  readonly wholeEnd: number
}

/** Gives the heading of each hunk of one text, in order. */
export type HeadingOf = (range: LineRange) => Heading | undefined

/** A hunk's heading is the last line before it that a pattern matches. Each line is tried at most once. */
export function headingFinder(patterns: readonly LinePattern[], text: Text): HeadingOf {
  const read = lineReader()
  let searchedUpTo = 0
  let heading: Heading | undefined

  function lastMatchBefore(endOffset: number): Heading | undefined {
    while (endOffset > searchedUpTo) {
      const startOffset = text.lineStart(endOffset - 1)
      const line = read(text, {startOffset, endOffset})
      if (patterns.some((pattern) => pattern.test(line, text.path))) return cut(text, startOffset, endOffset - 1)
      endOffset = startOffset
    }
    return undefined
  }

  return ({startOffset}) => {
    heading = lastMatchBefore(startOffset) ?? heading
    searchedUpTo = startOffset
    return heading
  }
}

function cut(text: Text, startOffset: number, lineEnd: number): Heading {
  while (startOffset < lineEnd && isBlank(text.byteAt(startOffset))) startOffset++
  let endOffset = Math.min(lineEnd, startOffset + HEADING_BYTES)
  while (endOffset > startOffset && isBlank(text.byteAt(endOffset - 1))) endOffset--
  return {startOffset, endOffset, wholeEnd: endOfWholeCharacters(text, startOffset, endOffset)}
}

function endOfWholeCharacters(text: Text, offset: number, endOffset: number): number {
  while (true) {
    const next = offset + stepOver(text.characterAt(offset, text.size))
    if (next > endOffset) return offset
    offset = next
  }
}
