import {type Both, SIDES} from '../../model/both.js'
import {type Notifier} from '../../model/notice.js'
import {type Text} from '../../text/text.js'
import {encodingOfBom} from '../../text/unicode.js'

/** Names a byte order mark that only one file has. */
export function explainBom(texts: Both<Text>, notifier: Notifier): void {
  if (!notifier.wants('byte order mark')) return
  const marked = SIDES.filter((side) => encodingOfBom(texts[side].source))
  if (marked.length === 1) notifier.notify({kind: 'byte order mark', path: texts[marked[0]].path})
}
