// What the bytes of `hex(N):…` mean. Those that are not what their type promises stay bytes, so none is lost.
import {type Encoding} from '../../text/charset.js'
import {decodeStrictly} from '../../text/strings.js'
import {UTF16LE} from '../../text/unicode.js'
import {Type} from '../items.js'

const REG_SZ = 1
const REG_EXPAND_SZ = 2
export const REG_BINARY = 3
const REG_DWORD = 4
const REG_MULTI_SZ = 7
const REG_QWORD = 0xb

const DIGITS = Buffer.from('0123456789abcdef')

export interface Value {
  readonly type: Type
  readonly text: string
}

export function interpret(code: number, data: Buffer, encoding: Encoding): Value {
  const prefix = code === REG_BINARY ? 'hex' : `hex(${code.toString(16)})`
  return wellFormed(code, data, encoding) ?? {type: Type.Literal, text: `${prefix}:${spellBytes(data)}`}
}

function wellFormed(code: number, data: Buffer, encoding: Encoding): Value | undefined {
  switch (code) {
    case REG_DWORD:
      return data.length === 4 ? {type: Type.Dword, text: String(data.readUInt32LE())} : undefined
    case REG_QWORD:
      return data.length === 8 ? {type: Type.Qword, text: String(data.readBigUInt64LE())} : undefined
    case REG_SZ:
    case REG_EXPAND_SZ: {
      const texts = terminatedTexts(data, encoding)
      return texts?.length === 1 ? {type: code === REG_SZ ? Type.Text : Type.Expand, text: texts[0]} : undefined
    }
    case REG_MULTI_SZ: {
      // An empty text closes the list.
      const texts = terminatedTexts(data, encoding)
      return texts?.at(-1) === '' ? {type: Type.Multi, text: JSON.stringify(texts.slice(0, -1))} : undefined
    }
    default:
      return undefined
  }
}

/** The texts in the data, if it is nothing but texts that each end in NUL. */
function terminatedTexts(data: Buffer, encoding: Encoding): string[] | undefined {
  const isWholeUtf16 = encoding === UTF16LE && data.length % 2 === 0
  const text = isWholeUtf16 ? data.toString('utf16le') : decodeStrictly(data, encoding)
  return text?.endsWith('\0') ? text.slice(0, -1).split('\0') : undefined
}

/** `01,02`. Most of a hive's export is such bytes, so no string is made for each. */
function spellBytes(data: Buffer): string {
  const spelt = Buffer.allocUnsafe(3 * data.length).fill(',')
  for (let index = 0; index < data.length; index++) {
    spelt[3 * index] = DIGITS[data[index] >> 4]
    spelt[3 * index + 1] = DIGITS[data[index] & 0xf]
  }
  return spelt.toString('latin1', 0, spelt.length - 1)
}
