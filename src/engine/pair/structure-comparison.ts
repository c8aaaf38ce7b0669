import {areIdentical} from '../lines/matcher.js'
import {type Both, forBoth, SIDES} from '../model/both.js'
import {type Notice, type Notifier} from '../model/notice.js'
import {Trouble} from '../model/trouble.js'
import {type Compared, type StructureComparer} from '../structure/comparer.js'
import {plausibleFormats} from '../structure/detection.js'
import {type Format} from '../structure/formats/format.js'
import {checkSize, type StructuredFile} from '../structure/reading.js'
import {LF} from '../text/bytes.js'
import {readBytes} from '../text/sources.js'
import {type Text} from '../text/text.js'
import {findNonText, JUDGED_BYTES} from '../text/text-rule.js'
import {encodingOfBom} from '../text/unicode.js'
import {type Outcome} from './result.js'
import {type Comparison, type Conversion, type DecodedPair} from './stages.js'

/** Refuses a file that is too large before time is spent on decoding it. */
export const REFUSE_LARGE_FILES: Conversion = {
  keepsSameness: true,
  keepsDifference: true,
  convert(texts) {
    for (const side of SIDES) checkSize(texts[side])
    return undefined
  },
}

/** The comparison by structure. With no `format`, it leaves a pair that is in none to the next method. */
export function structureComparison(
  comparer: StructureComparer,
  format: Format | undefined,
  notifier: Notifier,
): Comparison {
  function compare(texts: Both<Text>, {decodedFrom}: DecodedPair): Outcome | undefined {
    if (!decodedFrom) return format && compareBinaries(texts, format)
    if (format && decodedFrom.before.name === decodedFrom.after.name && areIdentical(texts)) {
      return {verdict: 'identical'}
    }

    const files = forBoth((side): StructuredFile => {
      const {path, source, charset} = texts[side]
      return {path, source, charset, encoding: decodedFrom[side]}
    })
    const compared = format ? comparer.compare(files, format) : compareByGuess(comparer, files, notifier)
    if (!compared) return undefined
    const {differences} = compared
    if (differences.differ) explain(compared, texts.after.path, notifier)
    return {verdict: differences.differ ? 'different' : 'identical', differences}
  }

  return {keepsSameness: true, keepsDifference: false, compare}
}

/** A guess may not be what makes two files equal, so they must be equal in each plausible format that reads them. */
function compareByGuess(
  comparer: StructureComparer,
  files: Both<StructuredFile>,
  notifier: Notifier,
): Compared | undefined {
  let equal: Compared | undefined
  let hint: Notice | undefined
  for (const format of plausibleFormats(files)) {
    try {
      const compared = comparer.compare(files, format)
      if (compared.differences.differ) return compared
      equal ??= compared
    } catch (error) {
      if (!(error instanceof Trouble) || error.fault.kind !== 'bad syntax') throw error
      hint ??= {kind: 'compared as lines', path: error.path ?? '', format: format.name, line: error.fault.line}
    }
  }
  // One reading that fails may be the right one, and the file cut short.
  if (!hint) return equal
  notifier.notify(hint)
  return undefined
}

/** Neither file was decoded, since one is binary. A file in UTF-16 fails the text rule too, but has a BOM. */
function compareBinaries(texts: Both<Text>, format: Format): Outcome {
  if (areIdentical(texts)) return {verdict: 'identical'}
  const offsets = forBoth((side) => (encodingOfBom(texts[side].source) ? undefined : findNonText(texts[side])))
  const side = offsets.before === undefined || hasNul(texts.after, offsets.after) ? 'after' : 'before'
  const line = 1 + readBytes(texts[side].source, 0, offsets[side] ?? 0).filter((byte) => byte === LF).length
  throw new Trouble({kind: 'bad syntax', format: format.name, line, problem: 'not text'}, texts[side].path)
}

/** Text in another encoding also fails the text rule, but has no NUL. */
function hasNul(text: Text, fault: number | undefined): boolean {
  return fault !== undefined && readBytes(text.source, 0, JUDGED_BYTES).includes(0)
}

function explain(compared: Compared, path: string, notifier: Notifier): void {
  const patterns = compared.format.icons?.patterns
  if (patterns && notifier.wants('only icons differ') && compared.differsOnlyInIcons()) {
    notifier.notify({kind: 'only icons differ', path, patterns})
  }
  if (notifier.wants('only order differs') && compared.differsOnlyInOrder()) {
    notifier.notify({kind: 'only order differs', path})
  }
}
