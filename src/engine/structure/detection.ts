// `--structure=auto`: the formats that a pair may be in, by its contents and then by its extensions.
import {type Both, SIDES} from '../model/both.js'
import {type ByteSource} from '../model/ports.js'
import {asBuffer} from '../text/bytes.js'
import {readBytes} from '../text/sources.js'
import {type Confidence, type Format} from './formats/format.js'
import {FORMATS} from './formats/table.js'

/** Room for the comments that may open a file. */
const HEAD_BYTES = 64 * 1024

interface NamedFile {
  readonly path: string
  readonly source: ByteSource
}

interface Recognition {
  readonly format: Format
  readonly confidence: Confidence
}

/** The likeliest first. If there are several, the files are the same only if they are in each that they parse in. */
export function plausibleFormats(files: Both<NamedFile>): Format[] {
  const filled = SIDES.map((side) => files[side]).filter(({source}) => source.size > 0)
  const recognitions = filled.map(({source}) => recognize(headOf(source)))
  const sure = recognitions.find((recognition) => recognition?.confidence === 'sure')
  if (sure) return [sure.format]

  // What is only likely must be so of both files, since its reader may take any text.
  const likely = recognitions.at(0)?.format
  const byContents = likely && recognitions.every((recognition) => recognition?.format === likely) ? [likely] : []
  const byExtension = SIDES.flatMap((side) => FORMATS.filter((format) => hasExtension(files[side].path, format)))
  return [...new Set([...byContents, ...byExtension])]
}

/** The first lines, without one that is cut, unless that is the only one. */
function headOf(source: ByteSource): string {
  const head = asBuffer(readBytes(source, 0, HEAD_BYTES)).toString()
  const lastBreak = head.lastIndexOf('\n')
  return source.size > HEAD_BYTES && lastBreak > 0 ? head.slice(0, lastBreak) : head
}

function recognize(head: string): Recognition | undefined {
  for (const format of FORMATS) {
    const confidence = format.recognize(head)
    if (confidence) return {format, confidence}
  }
  return undefined
}

function hasExtension(path: string, {extensions}: Format): boolean {
  return extensions.some((extension) => path.toLowerCase().endsWith(extension))
}
