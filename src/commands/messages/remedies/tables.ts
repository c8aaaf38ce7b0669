import {type TableHints, type TableWarnings} from '../../../engine/model/causes/tables.js'
import {type Remedies} from '../words.js'

export const TABLE_REMEDIES: Remedies<TableHints & TableWarnings> = {
  'only quoting differs': () => '--quoting=none',
  'rows in quotes': () => '--quoting=none',
  'first row like data': () => '--no-header',
  'blanks in fields': () => '-w',
  'spelling of numbers': () => '--tolerance=0',
}
