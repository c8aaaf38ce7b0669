// UTF-16 and UTF-32 without a BOM. Almost any bytes fit UTF-16, so it is told by reading as familiar characters.
import {isAscii} from 'node:buffer'
import {type ByteSource} from '../model/ports.js'
import {type Encoding} from '../text/charset.js'
import {readBytes} from '../text/sources.js'
import {JUDGED_BYTES} from '../text/text-rule.js'
import {UTF16BE, UTF16LE, UTF32BE, UTF32LE} from '../text/unicode.js'
import {JAPANESE, KOREAN, SIMPLIFIED_CHINESE, TRADITIONAL_CHINESE} from './frequent.js'
import {isNarrowText, readHead, type TextTest} from './text-or-binary.js'

/** Latin-1, Greek to Arabic, Thai, kana with their punctuation, and the full-width and half-width forms. */
const FAMILIAR_SCRIPTS = /[ -\xff\u0386-\u06ff\u0e01-\u0e5b\u3000-\u30ff\uff01-\uff9f]/
const FREQUENT_WIDE_LETTERS = JAPANESE + SIMPLIFIED_CHINESE + TRADITIONAL_CHINESE + KOREAN

/** These prove nothing: a tab and a NUL, as bcp writes an empty field, are also a tab in UTF-16LE. */
const SEPARATORS = /[\p{Cc},;|"]/gu

/** Text in a narrow encoding reads as about one familiar character in ten. */
const LEAST_FAMILIAR_SHARE = 0.4

/** A file that is no narrow text needs only this much ASCII, so that any script will do. */
const LEAST_ASCII_SHARE = 0.05

/** A file without a NUL has no ASCII and no line end, as `山田太郎` alone. It needs more to be suspected, and believed. */
const LEAST_SHARE_WITHOUT_NUL = 0.75
const SUSPECTED_CHARACTERS = 3
const BELIEVED_CHARACTERS = 8

export interface WideGuess {
  readonly encoding: Encoding
  readonly sure: boolean
}

interface WideReading {
  readonly encoding: Encoding
  readonly text: string
  readonly familiarShare: number
}

export function guessWide(source: ByteSource, isText: TextTest): WideGuess | undefined {
  const head = readBytes(source, 0, JUDGED_BYTES)
  const hasNul = head.includes(0)
  if (!hasNul && !mayBeOneWideLine(head, source)) return undefined

  const best = [UTF16LE, UTF16BE, UTF32LE, UTF32BE]
    .map((encoding) => readWide(source, encoding))
    .filter(({text}) => isText(text))
    .sort((a, b) => b.familiarShare - a.familiarShare || asciiShare(b.text) - asciiShare(a.text))
    .at(0)
  if (!best) return undefined

  const {encoding, text, familiarShare} = best
  if (hasNul) {
    const isWide = familiarShare >= LEAST_FAMILIAR_SHARE || (hasAscii(text) && !isNarrowText(source, isText))
    return isWide ? {encoding, sure: true} : undefined
  }
  const isSuspected = familiarShare >= LEAST_SHARE_WITHOUT_NUL && text.length >= SUSPECTED_CHARACTERS
  return isSuspected ? {encoding, sure: text.length >= BELIEVED_CHARACTERS} : undefined
}

/** Spares the readings for nearly every narrow file: it is long, ends in a line feed, or is ASCII. */
function mayBeOneWideLine(head: Uint8Array, {size}: ByteSource): boolean {
  return size === head.length && size % 2 === 0 && head.at(-1) !== 0x0a && !isAscii(head)
}

function readWide(source: ByteSource, encoding: Encoding): WideReading {
  const text = readHead(source, encoding)
  const letters = [...text.replaceAll(SEPARATORS, '')]
  const familiar = letters.filter((letter) => FAMILIAR_SCRIPTS.test(letter) || FREQUENT_WIDE_LETTERS.includes(letter))
  return {encoding, text, familiarShare: letters.length === 0 ? asciiShare(text) : familiar.length / letters.length}
}

const asciiCount = (text: string): number => text.match(/[\t\n\r -~]/g)?.length ?? 0
const asciiShare = (text: string): number => asciiCount(text) / text.length

/** A lone NUL among other bytes also gives one ASCII character, so a single one counts only if it ends the text. */
function hasAscii(text: string): boolean {
  return asciiShare(text) >= LEAST_ASCII_SHARE && (asciiCount(text) > 1 || text.endsWith('\n'))
}
