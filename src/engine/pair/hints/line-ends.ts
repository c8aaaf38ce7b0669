import {type Both, otherSide} from '../../model/both.js'
import {type Notifier} from '../../model/notice.js'
import {type Text} from '../../text/text.js'

/** Notes two lines that end differently. An ending is LF with any CRs before it, or empty. */
export function noteLineEnds(texts: Both<Text>, endings: Both<string>, notifier: Notifier): void {
  const {before, after} = endings
  if (!before || !after || before === after) return
  const longer = before.length > after.length ? 'before' : 'after'
  const {path} = texts[longer]
  if (endings[longer].length > 2) notifier.notify({kind: 'doubled CR', path})
  else notifier.notify({kind: 'line ends', crlf: path, lf: texts[otherSide(longer)].path})
}
