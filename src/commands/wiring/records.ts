// From the options for records to stages.
import {type AreIgnored} from '../../engine/lines/ignorable.js'
import {forBoth, SIDES} from '../../engine/model/both.js'
import {explainBom} from '../../engine/pair/hints/bom.js'
import {type Interpretation, RecordComparison, type RecordOptions} from '../../engine/pair/record-comparison.js'
import {namingEncodings, refuseWide} from '../../engine/pair/record-encodings.js'
import {recordsAsLines} from '../../engine/pair/record-length.js'
import {type Comparison, type Conversion} from '../../engine/pair/stages.js'
import {type ColumnChoice} from '../../engine/records/columns.js'
import {DelimitedSource, RowSpace} from '../../engine/records/delimited.js'
import {type MatchesLine} from '../../engine/records/dropped-rows.js'
import {Store} from '../../engine/records/entries.js'
import {FixedWidthSource} from '../../engine/records/fixed-width.js'
import {lineSources} from '../../engine/records/line-source.js'
import {type PairReading} from '../../engine/records/reading.js'
import {TableGuesser} from '../../engine/records/table-readings.js'
import {decodeOf, isTable} from '../options/derived.js'
import {type Settings} from '../options/table.js'
import {type Services} from './services.js'
import {parseColumnChoice, parseLayout, parseSeparator} from './table-options.js'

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
  const areLines = !isTable(settings)
  const columns = parseColumnChoice(settings, names)
  const explainTexts: RecordOptions['explainTexts'] = (texts, inTree) => {
    if (areLines) explainBom(texts, notifier)
    // No text rule has looked at the fields of a layout.
    if (settings.layout !== undefined && notifier.wants('foreign encoding')) {
      decoding().encodingExplainer(services).explainFields(texts, inTree)
    }
  }
  const options = {
    ...shared,
    areLines,
    columns,
    explainTexts,
    interpret: interpreterOf(settings, shared, columns, services),
    // Unordered lines are ignored once they have found no partner, and rows of a table before anything else.
    areIgnored: areLines ? shared.areIgnored : undefined,
  }
  return new RecordComparison(workspace, options, notifier)
}

function interpreterOf(
  settings: Settings,
  {areIgnored, equivalence}: Shared,
  columns: ColumnChoice,
  {names, notifier, workspace}: Services,
): RecordOptions['interpret'] {
  if (!isTable(settings)) return (texts) => [{sourcesIn: (store) => lineSources(store, texts)}]

  // A table has no empty rows for `-B` to ignore.
  const matches = areIgnored && settings.ignoreMatchingLines && lineMatcher(areIgnored)
  if (settings.layout !== undefined) {
    const layout = {
      fields: parseLayout(settings.layout, settings.recordLength, names),
      recordLength: settings.recordLength,
      decodes: settings.decode !== undefined,
      isRewritten: equivalence.length > 0,
    }
    return (texts) => [
      {sourcesIn: (store) => forBoth((side) => new FixedWidthSource(store, texts[side], layout, matches))},
    ]
  }

  const {quoting, noHeader = false} = settings
  const options = {...columns, separator: parseSeparator(settings.table), quoting, noHeader}
  return (texts) => {
    const toInterpretation = ({readings, guess}: PairReading): Interpretation => ({
      guess,
      sourcesIn(store) {
        const space = new RowSpace(store, matches)
        return forBoth((side) => new DelimitedSource(space, texts[side], readings[side]))
      },
    })
    const guesser = new TableGuesser(new RowSpace(new Store(workspace), matches), texts, options)
    const [likeliest, ...rivals] = guesser.readings(notifier)
    return [toInterpretation(likeliest), ...rivals.map(toInterpretation)]
  }
}

function lineMatcher(areIgnored: AreIgnored): MatchesLine {
  return (text, {line, startOffset, endOffset}) =>
    areIgnored(text, {start: line - 1, end: line, startOffset, endOffset})
}

/** All that is done to the stored bytes under `--layout` or `--record-length`, `--decode` too. */
export function cuttingStages(settings: Settings, decoding: () => Decoding, services: Services): Conversion[] {
  const {layout, recordLength = 0} = settings
  const value = decodeOf(settings)
  const choices = value === undefined ? undefined : decoding().parseChoices(value)
  for (const side of SIDES) {
    const choice = choices?.[side]
    if (choice && choice !== 'auto') refuseWide(choice[0])
  }
  if (layout !== undefined) return choices ? [namingEncodings(decoding().decoderOf(services, true), choices)] : []

  const decode =
    value === undefined ? undefined : decoding().decodeStage({value, isData: isTable(settings)}, settings, services)
  return [recordsAsLines(recordLength, decode, services.workspace)]
}
