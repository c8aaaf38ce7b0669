// Whether a file is text at all, in some encoding. The manual's text rule asks only whether it is in the local one.
/* eslint-disable no-control-regex -- control characters are this file's subject */
import {type ByteSource} from '../model/ports.js'
import {asBuffer} from '../text/bytes.js'
import {type Encoding} from '../text/charset.js'
import {readBytes} from '../text/sources.js'
import {readSample} from '../text/strings.js'
import {JUDGED_BYTES} from '../text/text-rule.js'

/** Whether a person would call this decoded sample text. */
export type TextTest = (sample: string) => boolean

/** What text does not hold, short of damage. Coloured logs are full of ESC, and ISO-2022-JP may have SO and SI. */
const STRAYS = /[\0-\x07\x10-\x1a\x1c-\x1f\x7f\ufffd\ufffe\uffff]/g
const CONTROLS = /[\0-\x07\x10-\x1a\x1c-\x1f\x7f]/g

/** Text may have one stray in so many characters. Compressed data has one in nine. */
const CHARACTERS_PER_STRAY = 100

/** A sample shorter than this gets no benefit of the doubt. */
const LEAST_CHARACTERS = 8

/** An exporter uses a few controls again and again: Hive parts its fields by three. Binary data has them all. */
const MOST_KINDS_OF_CONTROL = 6

/** The start of a file, read in an encoding. */
export function readHead(source: ByteSource, encoding: Encoding, length = JUDGED_BYTES): string {
  return readSample(readBytes(source, 0, length), encoding, source.size > length).text
}

/**
 * The test for ordinary text. `secondOpinion` looks at only 72 bytes, and fails any with a NUL or a backspace among
 * them. So strays are first counted over the whole sample, and a long one is forgiven a few.
 */
export function plainTextTest(secondOpinion: (bytes: Buffer) => boolean): TextTest {
  return (sample) => {
    const clean = sample.replaceAll(STRAYS, '')
    const strays = sample.length - clean.length
    if (strays === 0) return true
    if (strays > 1 + sample.length / CHARACTERS_PER_STRAY) return false
    const shown = sample.length < LEAST_CHARACTERS ? sample : clean.replaceAll('\b', '')
    return secondOpinion(Buffer.from(shown))
  }
}

/** The test for data whose values may hold controls, as bcp writes NUL for an empty string. */
export function allowingControls(isPlainText: TextTest): TextTest {
  return (sample) => {
    const controls: string[] = sample.match(CONTROLS) ?? []
    const isMostlyNul = 2 * controls.filter((control) => control === '\0').length > sample.length
    const areData = new Set(controls).size <= MOST_KINDS_OF_CONTROL && !isMostlyNul
    return isPlainText(areData ? sample.replaceAll(CONTROLS, '') : sample)
  }
}

/** Tests a file in an encoding that keeps ASCII. Some binary formats, such as PDF, start as text. */
export function isNarrowText(source: ByteSource, isText: TextTest): boolean {
  const places = source.size > JUDGED_BYTES ? [0, Math.floor(source.size / 2)] : [0]
  return places.every((offset) => isText(asBuffer(readBytes(source, offset, JUDGED_BYTES)).toString('latin1')))
}
