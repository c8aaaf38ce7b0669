import {type Charset} from '../../engine/text/charset.js'
import {decodeStrictly} from '../../engine/text/strings.js'
import {nameToBytes} from '../fs/raw-names.js'
import {CP932, EUC_JP} from './catalog.js'

/** The texts that a name's bytes stand for, in those of these charsets that they fit. */
export function readingsIn(name: string, charsets: readonly Charset[]): string[] {
  return charsets.flatMap((charset) => decodeStrictly(nameToBytes(name), charset) ?? [])
}

/** A UNIX name that is not UTF-8 may be in the local encoding or a Japanese one. */
export function legacyReadings(name: string, local: Charset): string[] {
  return readingsIn(name, [local, CP932, EUC_JP])
}
