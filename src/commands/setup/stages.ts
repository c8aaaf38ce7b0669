// From options to the stages of a pair.
import {type Equivalence} from '../../engine/lines/equivalence.js'
import {DROP_BLANKS, SQUEEZE_BLANKS} from '../../engine/lines/steps/blanks.js'
import {FOLD_CASE} from '../../engine/lines/steps/letter-case.js'
import {type DigestAlgorithm} from '../../engine/model/files.js'
import {DIFFERENT} from '../../engine/model/status.js'
import {lineComparison} from '../../engine/pair/line-comparison.js'
import {type ChangedLineExplainer} from '../../engine/pair/hints/changed-lines.js'
import {type ExplainChange, remarkableChanges} from '../../engine/pair/hints/changes.js'
import {type Conversion, type Detail, type Method, type Stages} from '../../engine/pair/stages.js'
import {stripTrailingCr} from '../../engine/pair/strip-cr.js'
import {features} from '../features.js'
import {comparesRecords, decodeOf, ignoresTrailingBlanks, isTable, tabSizeOf} from '../options/derived.js'
import {type Settings} from '../options/table.js'
import {type Services} from '../wiring/services.js'

/** What the reports ask of the engine. */
export interface Needs {
  readonly detail: Detail
  /** The lines of context that changes are shown with. */
  readonly context: number
  /** Whether more than one report goes through the changes. */
  readonly rereadable: boolean
  /** Whether a report gives the number of equal records. */
  readonly countsSame: boolean
  /** Whether a report has a use for the results of equal files. */
  readonly equalFiles: boolean
  /** The digest that a report wants of every file. */
  readonly digest?: DigestAlgorithm
  /** What must be done to texts before a report can show them. */
  readonly conversions?: readonly Conversion[]
}

/** A bad pattern or encoding is found here. */
export function createStages(settings: Settings, needs: Needs, services: Services): Stages {
  const {workspace, notifier} = services
  const ignoresLines = settings.ignoreBlankLines || settings.ignoreMatchingLines

  const options = {
    ...needs,
    equivalence: equivalenceOf(settings, services),
    areIgnored: ignoresLines ? features.patterns().ignored(settings, services) : undefined,
    minimal: settings.minimal ?? false,
    horizon: Math.max(needs.context, settings.horizonLines ?? 0),
    explain: changeExplainer(settings, services),
  }
  const conversions = conversionsOf(settings, services)
  const method: Method = {
    textOnly: !settings.text && settings.layout === undefined && !separatesByControl(settings),
    conversions: [
      ...(settings.stripTrailingCr ? [stripTrailingCr(workspace)] : []),
      ...(settings.unordered && !isTable(settings) ? [features.records().SUPPLY_FINAL_CRLF] : []),
      ...(needs.conversions ?? []),
    ],
    comparison: comparesRecords(settings)
      ? features.records().recordStage(settings, options, features.decoding, services)
      : lineComparison(workspace, options, notifier),
  }
  return {conversions, methods: [method]}
}

/** As in the exports of Hive. The text rule would call such a table binary. */
const separatesByControl = ({table}: Settings): boolean => typeof table === 'string' && /^(?!\t)\p{Cc}$/u.test(table)

function conversionsOf(settings: Settings, services: Services): Conversion[] {
  const {layout, recordLength, text = false} = settings
  const decode = decodeOf(settings)
  const cuts = layout !== undefined || recordLength !== undefined
  return [
    ...(cuts ? features.records().cuttingStages(settings, features.decoding, services) : []),
    ...(decode === undefined || layout !== undefined
      ? []
      : [features.decoding().decodingStage(decode, text, services)]),
  ]
}

function changeExplainer(settings: Settings, services: Services): ExplainChange | undefined {
  const {notifier} = services
  if (!notifier.wants('look-alike lines')) return undefined
  let explainer: ChangedLineExplainer | undefined
  return remarkableChanges((...facts) => {
    explainer ??= new (features.changedLines().ChangedLineExplainer)({
      notifier,
      stripped: settings.stripTrailingCr ?? false,
      explainEncoding: (texts, inTree) => features.decoding().encodingExplainer(services).explainText(texts, inTree),
    })
    explainer.examine(...facts)
  })
}

function equivalenceOf(settings: Settings, services: Services): Equivalence {
  const allBlanks = settings.ignoreSpaceChange || settings.ignoreAllSpace
  if (settings.ignoreTabExpansion && settings.ignoreTrailingSpace && !allBlanks)
    services.afterwards.push((status) => status === DIFFERENT && services.notifier.notify({kind: '-E under -Z'}))
  return [
    settings.mask && features.patterns().masks(settings.mask, services),
    settings.normalize && features.normalize().normalizeStep(settings.normalize),
    settings.ignoreTrailingSpace && !allBlanks && features.trailingBlanks().DROP_TRAILING_BLANKS,
    settings.ignoreTabExpansion &&
      !ignoresTrailingBlanks(settings) &&
      features.tabExpansion().tabExpansionStep(tabSizeOf(settings)),
    settings.ignoreCase && FOLD_CASE,
    settings.ignoreSpaceChange && SQUEEZE_BLANKS,
    settings.ignoreAllSpace && DROP_BLANKS,
  ].flatMap((step) => step || [])
}
