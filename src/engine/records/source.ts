import {type NormalForm, normalKey} from '../encoding/normal-forms.js'
import {type Charset} from '../text/charset.js'
import {restoreDamage} from '../text/damage.js'
import {DecodedLines} from '../text/decoded-lines.js'
import {type Text} from '../text/text.js'
import {UTF8} from '../text/utf8.js'
import {isValid} from '../text/validity.js'
import {type Cell, type Entries, type RecordLocation} from './entries.js'

/** A field as text, or its bytes if they are none. */
export type Field = string | Uint8Array

/** One file, seen as records. */
export interface RecordSource {
  readonly text: Text
  /** The names of the columns, in order. A row may have more fields. An empty file has none. */
  readonly columns: readonly string[]
  /** Where their names stand, if the file has them. */
  readonly headerLine?: number
  /** The charset of the cells. */
  readonly charset: Charset
  /** The records, each with the cells of these columns in this order, and then any that it has beyond all columns. */
  entries(order: readonly number[]): Entries
  /** All cells of one record. Empty ones at its end may be left out. */
  cellsAt(place: RecordLocation): Cell[]
  fieldOf(cell: Cell): Field
}

/** A record is held whole. */
export const MAX_RECORD_MEBIBYTES = 64

/** The names of columns that have none. */
export const numberedColumns = (count: number): string[] => Array.from({length: count}, (_, index) => `${index + 1}`)

/** The characters of a cell that holds a field's own bytes. */
export function readCell(cell: Cell, charset: Charset): Field {
  if (!/[\x80-\xff]/.test(cell)) return cell
  const bytes = Buffer.from(cell, 'latin1')
  const text = charset.name === UTF8.name && bytes.toString()
  if (text && !text.includes('\ufffd')) return text
  if (!isValid(bytes, charset)) return charset.name.startsWith(UTF8.name) ? restoreDamage(bytes) : bytes
  return text || new DecodedLines().decode(bytes, charset)
}

/** A field as a string. Bytes are spelt as in SQL: `x'00120C'`. */
export function spellField(field: Field): string {
  return typeof field === 'string' ? field : `x'${Buffer.from(field).toString('hex').toUpperCase()}'`
}

/** Gives what is left of a column's name once the ways of saving it are set aside. */
export type FoldColumn = (name: string) => string

export function columnFolder(form: NormalForm | undefined): FoldColumn {
  return (name) => (form ? normalKey(name, form) : name).trim().toLowerCase()
}
