import {isAscii} from 'node:buffer'
import {type ByteSource} from '../../engine/model/ports.js'
import {LF} from '../../engine/text/bytes.js'
import {readBytes} from '../../engine/text/sources.js'

const EVIDENCE_BYTES = 64 * 1024
const PASSAGE_BYTES = 4096

/** Of a long line, this much is kept before its first byte beyond ASCII. */
const LEAD_IN_BYTES = 80

/** The passages of a file that tell its encoding. */
export interface Evidence {
  readonly bytes: Uint8Array
  /** Whether it may end inside a character. */
  readonly cut: boolean
}

/** Gathers lines with bytes beyond ASCII, however far apart they lie. It is empty if there are none. */
export function gatherEvidence(source: ByteSource): Evidence {
  const chunk = Buffer.allocUnsafe(Math.min(EVIDENCE_BYTES, source.size))
  const passages: Uint8Array[] = []
  for (let offset = 0, gathered = 0; offset < source.size && gathered < EVIDENCE_BYTES;) {
    const bytes = chunk.subarray(0, source.size - offset)
    source.read(bytes, 0, bytes.length, offset)
    if (isAscii(bytes)) {
      offset += bytes.length
      continue
    }

    const first = bytes.findIndex((byte) => byte >= 0x80)
    offset += Math.max(bytes.lastIndexOf(LF, first) + 1, first - LEAD_IN_BYTES)
    const passage = readBytes(source, offset, PASSAGE_BYTES)
    const length = offset + passage.length === source.size ? passage.length : passage.lastIndexOf(LF) + 1
    // Within a long line there is no telling where the next character starts, so this passage is the last.
    if (length === 0) return {bytes: Buffer.concat([...passages, passage]), cut: true}
    passages.push(passage.subarray(0, length))
    offset += length
    gathered += length
  }
  return {bytes: Buffer.concat(passages), cut: false}
}
