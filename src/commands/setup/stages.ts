// From options to the stages of a pair.
import {type Equivalence, type KeyStep} from '../../engine/lines/equivalence.js'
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
import {comparesRecords, decodeOf, isTable, tabSizeOf} from '../options/derived.js'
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
    textRule: textRuleOf(settings),
    conversions: [...lineEndConversions(settings, services), ...(needs.conversions ?? [])],
    comparison: comparesRecords(settings)
      ? features.records().recordStage(settings, options, features.decoding, services)
      : lineComparison(services.workspace, options, services.notifier),
  }
  if (!settings.structure) return {conversions, methods: [method]}

  const {REFUSE_LARGE_FILES, structureMethod} = features.structure()
  const byStructure = structureMethod(settings, options.equivalence, services)
  if (settings.structure === 'auto') return {conversions, methods: [byStructure, method]}
  return {conversions: [REFUSE_LARGE_FILES, ...conversions], methods: [byStructure]}
}

function textRuleOf(settings: Settings): Method['textRule'] {
  if (settings.text || settings.layout !== undefined) return 'never'
  return isTable(settings) ? 'unless decoded' : 'always'
}

/** What is done to the stored bytes, whatever the method. */
function conversionsOf(settings: Settings, services: Services): Conversion[] {
  if (settings.layout !== undefined || settings.recordLength !== undefined) {
    return features.records().cuttingStages(settings, features.decoding, services)
  }
  const decode = decodeOf(settings)
  if (decode === undefined) return []
  const isData = isTable(settings) || settings.structure !== undefined
  return [features.decoding().decodeStage({value: decode, isData}, settings, services)]
}

function lineEndConversions(settings: Settings, {workspace}: Services): Conversion[] {
  const conversions: Conversion[] = []
  if (settings.stripTrailingCr) conversions.push(stripTrailingCr(workspace))
  if (comparesRecords(settings) && !isTable(settings)) conversions.push(features.records().SUPPLY_FINAL_CRLF)
  return conversions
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

/** The steps in the order in which they apply. As in GNU diff, an option for blanks gives way to a wider one. */
function equivalenceOf(settings: Settings, services: Services): Equivalence {
  const steps: KeyStep[] = []
  if (settings.mask) steps.push(features.patterns().masks(settings.mask, services))
  if (settings.normalize) steps.push(features.normalize().normalizeStep(settings.normalize))

  const ignoresInnerBlanks = settings.ignoreSpaceChange || settings.ignoreAllSpace
  if (settings.ignoreTrailingSpace && !ignoresInnerBlanks) {
    steps.push(features.trailingBlanks().DROP_TRAILING_BLANKS)
    if (settings.ignoreTabExpansion) explainIdleTabExpansion(services)
  } else if (settings.ignoreTabExpansion && !ignoresInnerBlanks) {
    steps.push(features.tabExpansion().tabExpansionStep(tabSizeOf(settings)))
  }

  if (settings.ignoreCase) steps.push(FOLD_CASE)
  if (settings.ignoreSpaceChange) steps.push(SQUEEZE_BLANKS)
  if (settings.ignoreAllSpace) steps.push(DROP_BLANKS)
  return steps
}

function explainIdleTabExpansion({afterwards, notifier}: Services): void {
  afterwards.push((status) => {
    if (status === DIFFERENT) notifier.notify({kind: '-E under -Z'})
  })
}
