// From the options for records to stages.
import {type Both, forBoth, SIDES} from '../../engine/model/both.js'
import {explainBom} from '../../engine/pair/hints/bom.js'
import {recordComparison, type RecordOptions} from '../../engine/pair/record-comparison.js'
import {namingEncodings, recordsAsLines, refuseWide} from '../../engine/pair/record-length.js'
import {type Comparison, type Conversion} from '../../engine/pair/stages.js'
import {type Store} from '../../engine/records/entries.js'
import {FixedWidthSource, type Layout} from '../../engine/records/fixed-width.js'
import {lineSources} from '../../engine/records/line-source.js'
import {columnFolder, type RecordSource} from '../../engine/records/source.js'
import {tableSources} from '../../engine/records/table-sources.js'
import {TAB} from '../../engine/text/bytes.js'
import {type Text} from '../../engine/text/text.js'
import {MISUSE} from '../messages/errors.js'
import {isTable} from '../options/derived.js'
import {MAX_RECORD_LENGTH} from '../options/groups/tables.js'
import {type Settings} from '../options/table.js'
import {type Services} from './services.js'
import {parseTolerance} from './table-options.js'

export {SUPPLY_FINAL_CRLF} from '../../engine/pair/final-newline.js'
export {printRecords} from '../../engine/reports/text/records.js'

type Shared = Pick<RecordOptions, 'areIgnored' | 'countsSame' | 'equivalence' | 'explain'>
type Decoding = typeof import('./decoding.js')

export function recordStage(
  settings: Settings,
  shared: Shared,
  decoding: () => Decoding,
  services: Services,
): Comparison {
  const {names, notifier, workspace} = services
  const listed = (option: string, lists: readonly string[] = []): string[] =>
    lists.flatMap((list) => {
      const columns = splitColumns(names.toText(list) ?? list)
      if (columns.some((name) => name.trim() === '')) throw MISUSE.badColumns(option, list)
      return columns
    })
  const keys = listed('--key', settings.key)
  const ignored = listed('--ignore-column', settings.ignoreColumn)
  const fold = columnFolder(settings.normalize)
  const both = keys.find((key) => ignored.some((name) => fold(name) === fold(key)))
  if (both) throw MISUSE.ignoredKey(names.fromText(both))

  const areLines = !isTable(settings)
  const layout =
    settings.layout === undefined ? undefined : parseLayout(names.toText(settings.layout) ?? settings.layout, settings)
  const table = {separator: parseSeparator(settings.table), hasHeader: !settings.noHeader, keys, ignored, fold}
  const sourcesOf = (store: Store, texts: Both<Text>): Both<RecordSource> => {
    if (layout) return forBoth((side) => new FixedWidthSource(store, texts[side], layout))
    return areLines ? lineSources(store, texts) : tableSources(store, texts, table, notifier)
  }
  const tolerance = settings.tolerance?.map((value) => parseTolerance(value, names)).at(-1)?.amount
  // A table has no empty rows for `-B` to ignore.
  const areIgnored = areLines ? shared.areIgnored : undefined
  const explainTexts: RecordOptions['explainTexts'] = (texts, inTree) => {
    if (areLines) explainBom(texts, notifier)
    // No text rule has looked at the fields of a layout.
    if (layout && notifier.wants('foreign encoding'))
      decoding().encodingExplainer(services).explainFields(texts, inTree)
  }
  const options = {...shared, areIgnored, areLines, explainTexts, fold, ignored, keys, sourcesOf, tolerance}
  return recordComparison(workspace, options, notifier)
}

/** A name that has a comma is written in quotes, as in a table. */
function splitColumns(list: string): string[] {
  const names = [...`${list},`.matchAll(/\s*"((?:[^"]|"")*)"\s*,|([^,]*),/gy)] as Array<Array<string | undefined>>
  return names.map(([, quoted, plain = '']) => quoted?.replaceAll('""', '"') ?? plain)
}

/** What `--layout` or `--record-length` does to the stored bytes. */
export function cuttingStages(settings: Settings, decoding: () => Decoding, services: Services): Conversion[] {
  const {decode, layout, recordLength = 0} = settings
  const choices = decode === undefined ? undefined : decoding().parseChoices(decode)
  for (const side of SIDES) {
    const choice = choices?.[side]
    if (choice && choice !== 'auto') refuseWide(choice[0], {})
  }
  if (layout === undefined) return [recordsAsLines(recordLength, Boolean(choices) || isTable(settings))]
  return choices ? [namingEncodings(decoding().decoderOf(services), choices)] : []
}

function parseSeparator(value: Settings['table']): number | undefined {
  if (typeof value !== 'string') return undefined
  if (/^(\t|\\t|tab)$/i.test(value)) return TAB
  if (value.length !== 1 || /["\r\n\x80-\uffff]/.test(value)) throw MISUSE.badSeparator(value)
  return value.charCodeAt(0)
}

function parseLayout(value: string, {decode, recordLength}: Settings): Layout {
  const fields = value.split(',').map((part) => {
    const [, name = '', bytes = 0] = /^\s*(\S.*?)\s*:\s*(\d+)\s*$/.exec(part) ?? []
    if (Number(bytes) < 1 || Number(bytes) > MAX_RECORD_LENGTH) throw MISUSE.badLayout(part, MAX_RECORD_LENGTH)
    return {name, bytes: Number(bytes)}
  })
  const total = fields.reduce((sum, {bytes}) => sum + bytes, 0)
  if (recordLength && total > recordLength) throw MISUSE.layoutTooLong(total, recordLength)
  return {fields, recordLength, decodes: decode !== undefined}
}
