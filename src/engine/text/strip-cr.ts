import {type ByteSink} from '../model/ports.js'
import {CR, LF} from './bytes.js'
import {type Text} from './text.js'

/** Writes the text with LF for every CRLF. */
export function stripTrailingCr(text: Text, sink: ByteSink): void {
  const {memory, size} = text
  let stripped = new Uint8Array(0)
  for (let offset = 0; offset < size;) {
    const start = text.seek(offset, 2)
    const available = text.ahead(offset, size)
    // A CR at the window's edge waits for the next round, which sees what follows it.
    const waits = memory[start + available - 1] === CR && offset + available < size
    const end = start + available - (waits ? 1 : 0)
    if (stripped.length < available) stripped = new Uint8Array(available)

    let length = 0
    for (let at = start; at < end; at++) {
      const byte = memory[at]
      if (byte !== CR || at + 1 === end || memory[at + 1] !== LF) stripped[length++] = byte
    }
    sink.write(stripped.subarray(0, length))
    offset += end - start
  }
}
