import {type Notifier} from '../model/notice.js'
import {type LineRange, type Stretch} from '../model/range.js'
import {Trouble} from '../model/trouble.js'
import {isBlank, LF} from '../text/bytes.js'
import {Cursor} from '../text/cursor.js'
import {DecodedLines} from '../text/decoded-lines.js'
import {type Text} from '../text/text.js'
import {bomBytes} from '../text/utf8.js'
import {doubtLine} from './doubts.js'
import {type LinePattern} from './pattern.js'

/** A regular expression needs its line as one string, and this is well inside what a string can hold. */
const MAX_LINE_MEBIBYTES = 256

/** Whether these lines are all of a kind whose coming and going does not count. */
export type AreIgnored = (text: Text, range: LineRange) => boolean

/** Gives a line as a pattern sees it: decoded, without its LF, and without the file's BOM. */
export function lineReader(): (text: Text, line: Stretch) => string {
  const decoded = new DecodedLines()
  return (text, {startOffset, endOffset}) => {
    if (endOffset - startOffset > MAX_LINE_MEBIBYTES * 2 ** 20) {
      throw new Trouble({kind: 'line too long', mebibytes: MAX_LINE_MEBIBYTES}, text.path)
    }
    const start = startOffset === 0 ? bomBytes(text.source) : startOffset
    const end = text.byteAt(endOffset - 1) === LF ? endOffset - 1 : endOffset
    return start < end ? decoded.decode(text.slice(start, end), text.charset) : ''
  }
}

/** `-B` and `-I`. `empty` is `blank` where blanks are ignored too, so that a line of them is as good as empty. */
export function ignoredLines(
  empty: 'blank' | 'empty' | 'none',
  patterns: readonly LinePattern[],
  notifier: Notifier,
): AreIgnored {
  const read = lineReader()

  function isEmpty(text: Text, {startOffset, endOffset}: LineRange): boolean {
    if (empty === 'none') return false
    let at = startOffset
    while (empty === 'blank' && at < endOffset && isBlank(text.byteAt(at))) at++
    return at === endOffset || text.byteAt(at) === LF
  }

  function matches(text: Text, range: LineRange): boolean {
    if (patterns.length === 0) return false
    const line = read(text, range)
    if (patterns.some((pattern) => pattern.test(line, text.path))) {
      if (notifier.wants('equated blindly')) doubtLine(text, range, true, notifier)
      return true
    }

    if (line.endsWith('\r') && notifier.wants('pattern before CR')) {
      const pattern = patterns.find((each) => each.wouldMatch(line.slice(0, -1), text.path))
      if (pattern) notifier.notify({kind: 'pattern before CR', pattern: pattern.word})
    }
    return false
  }

  return (text, range) => {
    const cursor = Cursor.over(text, range)
    while (!cursor.atEnd) {
      const line = cursor.take(1)
      if (!isEmpty(text, line) && !matches(text, line)) return false
    }
    return true
  }
}
