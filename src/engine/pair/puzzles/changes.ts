import {type Both, SIDES} from '../../model/both.js'
import {type Notifier} from '../../model/notice.js'
import {type Change, isOneSided, type LineRange} from '../../model/range.js'
import {type Text} from '../../text/text.js'
import {encodingOfBom} from '../../text/unicode.js'

/** Looks in changed lines for what a person can't see. */
export class ChangePuzzles {
  constructor(private readonly notifier: Notifier) {}

  explain(texts: Both<Text>, change: Change): void {
    const {notifier} = this
    if (change.before.start === 0 && change.after.start === 0 && notifier.wants('byte order mark')) {
      const marked = SIDES.filter((side) => encodingOfBom(texts[side].source))
      if (marked.length === 1) notifier.notify({kind: 'byte order mark', path: texts[marked[0]].path})
    }
    if (!notifier.wants('line ends') || isOneSided(change)) return
    noteLineEnds(
      texts,
      {before: firstEnding(texts.before, change.before), after: firstEnding(texts.after, change.after)},
      notifier,
    )
  }
}

/** `lengths` are those of a line's ending on each side: 2 for CRLF, 1 for LF, 0 for none. */
export function noteLineEnds(texts: Both<Text>, lengths: Both<number>, notifier: Notifier): void {
  if (lengths.before + lengths.after !== 3) return
  const [crlf, lf] = lengths.before === 2 ? [texts.before, texts.after] : [texts.after, texts.before]
  notifier.notify({kind: 'line ends', crlf: crlf.path, lf: lf.path})
}

function firstEnding(text: Text, {startOffset}: LineRange): number {
  const end = text.lineEnd(startOffset)
  return end - text.contentEnd(startOffset, end)
}
