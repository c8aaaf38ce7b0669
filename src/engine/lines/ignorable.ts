import {type Both} from '../model/both.js'
import {isBlank, LF} from '../text/bytes.js'
import {bytesForMatching, DecodedLines} from '../text/decoded-lines.js'
import {type Change, type LineRange} from '../model/range.js'
import {type Text} from '../text/text.js'

/** Lines whose coming and going does not count, as `-B` and `-I` name them. */
export interface IgnoredLines {
  /** `blank` is `-B` with `-b` or `-w`, where a line of blanks is as good as empty. */
  readonly empty: 'blank' | 'empty' | 'none'
  readonly patterns: readonly RegExp[]
}

/** Whether a change consists of ignored lines alone. */
export type IsIgnorable = (change: Change) => boolean

export function ignoresNothing({empty, patterns}: IgnoredLines): boolean {
  return empty === 'none' && patterns.length === 0
}

export function ignorableChanges(texts: Both<Text>, ignored: IgnoredLines): IsIgnorable {
  if (ignoresNothing(ignored)) return () => false
  const {empty, patterns} = ignored
  const decoded = new DecodedLines()

  function isIgnored(text: Text, start: number, end: number): boolean {
    let content = start
    if (empty === 'blank') while (content < end && isBlank(text.byteAt(content))) content++
    if (empty !== 'none' && content === end) return true
    if (patterns.length === 0) return false
    const line = decoded.decode(bytesForMatching(text, start, end), text.charset)
    return patterns.some((pattern) => pattern.test(line))
  }

  function allIgnored(text: Text, {startOffset, endOffset}: LineRange): boolean {
    for (let start = startOffset; start < endOffset;) {
      const end = text.lineEnd(start)
      if (!isIgnored(text, start, text.byteAt(end - 1) === LF ? end - 1 : end)) return false
      start = end
    }
    return true
  }

  return ({before, after}) => allIgnored(texts.before, before) && allIgnored(texts.after, after)
}
