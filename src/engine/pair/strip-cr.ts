import {type Workspace} from '../kernel/workspace.js'
import {forBoth} from '../model/both.js'
import {type Scratch} from '../model/ports.js'
import {CR} from '../text/bytes.js'
import {MAX_CHARACTER_BYTES} from '../text/charset.js'
import {type Text} from '../text/text.js'
import {type Conversion, type NewScratch} from './stages.js'

/** `--strip-trailing-cr`: LF for every CRLF. */
export function stripTrailingCr(workspace: Workspace): Conversion {
  const {kernel, tuning} = workspace
  const {memory} = kernel
  const stripped = workspace.reserve(tuning.windowBytes + MAX_CHARACTER_BYTES)

  /** Nothing if the text has no CRLF, since it then needs no copy. */
  function strip(text: Text, newScratch: NewScratch): Scratch | undefined {
    const {size} = text
    let scratch: Scratch | undefined
    for (let offset = 0; offset < size;) {
      const start = text.seek(offset, 2)
      const available = text.ahead(offset, size)
      // A CR at the window's edge waits for the next round, which sees what follows it.
      const endsInCr = memory[start + available - 1] === CR && offset + available < size
      const length = endsInCr ? available - 1 : available
      const end = kernel.copyWithoutCr(start, start + length, stripped)
      if (!scratch && end - stripped < length) scratch = copyStart(text, offset, newScratch())
      scratch?.write(memory.subarray(stripped, end))
      offset += length
    }
    return scratch
  }

  return {
    keepsSameness: true,
    keepsDifference: false,
    convert: (texts, newScratch) =>
      forBoth((side) => ({source: strip(texts[side], newScratch) ?? texts[side].source, charset: texts[side].charset})),
  }
}

function copyStart(text: Text, endOffset: number, scratch: Scratch): Scratch {
  while (scratch.size < endOffset) {
    const offset = scratch.size
    const at = text.seek(offset)
    scratch.write(text.memory.subarray(at, at + text.ahead(offset, endOffset)))
  }
  return scratch
}
