import {isUtf8} from 'node:buffer'
import {type NormalForm, normalKey} from '../encoding/normal-forms.js'
import {type Charset} from '../text/charset.js'
import {restoreDamage} from '../text/damage.js'
import {DecodedLines} from '../text/decoded-lines.js'
import {type Text} from '../text/text.js'
import {UTF8} from '../text/utf8.js'
import {isValid} from '../text/validity.js'
import {type Cell, type Entries, type RecordLocation} from './entries.js'
import {type RowDoubt} from './rows-kernel.js'

/** A spreadsheet has a quarter of this at most. */
export const MAX_FIELDS = 65_536

/** A field as text, its bytes if they are none, or a database's NULL. */
export type Field = null | string | Uint8Array

/** Stands in a `Selection` for a column that only the other file has. No row has so many fields. */
export const ABSENT = MAX_FIELDS

/** The columns, by number, whose cells make an entry. After them come any fields that a record has beyond all columns. */
export interface Selection {
  readonly compared: readonly number[]
  /** Left out, except from a row in which nobody knows which field is which. Such a row is compared whole. */
  readonly setAside: readonly number[]
  /** Whether to leave out the bytes past a layout, which shift no field. */
  readonly dropsLeftover?: boolean
}

/** What was met in a file while its entries were last read. */
export interface RowTally {
  quotedFields: number
  doubtfulRows: number
}

/** One file, seen as records. */
export interface RecordSource {
  readonly text: Text
  /** The names of the columns, in order. A row may have more fields. An empty file has none. */
  readonly columns: readonly string[]
  /** The columns that a header leaves unnamed. They are called by their place. */
  readonly unnamed?: ReadonlySet<number>
  /** Where the names stand, if the file has them. */
  readonly header?: RecordLocation
  /** The charset of the cells. */
  readonly charset: Charset
  /** The cell of a NULL, if the file has those. A field that a row lacks is then NULL, and otherwise empty. */
  readonly nullCell?: Cell
  /** Whether quotes were taken to enclose fields though nobody said so. */
  readonly guessesQuoting?: boolean
  /** The columns of packed decimals. */
  readonly packed?: ReadonlySet<number>
  /** Only where fields have separators can a row be in doubt. */
  readonly tally?: RowTally
  doubtAt?(place: RecordLocation, selection: Selection): RowDoubt

  entries(selection: Selection): Entries
  /** All cells of one record, in the file's order. */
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
  if (charset.name.startsWith(UTF8.name)) return isUtf8(bytes) ? bytes.toString() : restoreDamage(bytes)
  return isValid(bytes, charset) ? new DecodedLines().decode(bytes, charset) : bytes
}

/** A field as a string. Bytes are spelt as in SQL: `x'00120C'`. */
export function spellField(field: Field): string {
  if (field === null) return 'null'
  return typeof field === 'string' ? field : `x'${Buffer.from(field).toString('hex').toUpperCase()}'`
}

/** Gives what is left of a column's name once the ways of saving it are set aside. */
export type FoldColumn = (name: string) => string

export function columnFolder(form: NormalForm | undefined): FoldColumn {
  return (name) => (form ? normalKey(name, form) : name).trim().toLowerCase()
}
