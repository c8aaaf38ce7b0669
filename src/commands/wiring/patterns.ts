import {type KeyStep} from '../../engine/lines/equivalence.js'
import {headingFinder, type HeadingOf} from '../../engine/lines/headings.js'
import {type AreIgnored, ignoredLines} from '../../engine/lines/ignorable.js'
import {LinePattern} from '../../engine/lines/pattern.js'
import {maskStep} from '../../engine/lines/steps/masks.js'
import {DIFFERENT} from '../../engine/model/status.js'
import {type Text} from '../../engine/text/text.js'
import {MISUSE} from '../messages/errors.js'
import {ignoresTrailingBlanks} from '../options/derived.js'
import {compileExpression, fromBasicSyntax} from '../options/regular-expressions.js'
import {type Settings} from '../options/table.js'
import {type Services} from './services.js'

const PRINTABLE_ASCII = String.fromCharCode(...Array.from({length: 95}, (_, index) => 0x20 + index))

/** Lines of all sorts. A pattern that takes them all takes any. */
const PROBES = ['x', '7 Q', '\t=設定;', '#é\u2603 ', PRINTABLE_ASCII]

const C_FUNCTION = /^[\p{Alphabetic}$_]/u

export function compilePattern(option: string, word: string, {afterwards, names, notifier}: Services): LinePattern {
  const source = names.toText(word)
  if (source === undefined) throw MISUSE.patternNotText(option)
  let pattern: LinePattern
  try {
    pattern = new LinePattern(option, word, compileExpression(source))
  } catch (error) {
    throw MISUSE.badPattern(option, word, (error as Error).message.replace(/^Invalid regular.*: /s, ''))
  }

  afterwards.push((status) => {
    const wasUseless = status === DIFFERENT && pattern.tried && !pattern.matched
    const rewritten = wasUseless ? fromBasicSyntax(source) : undefined
    if (rewritten) notifier.notify({kind: 'basic pattern', option, pattern: word, rewritten})
  })
  return pattern
}

export function masks(words: readonly string[], services: Services): KeyStep {
  const patterns = words.map((word) => compilePattern('--mask', word, services))
  warnIfOneTakesAll(patterns, (pattern, probe) => pattern.remainsOf(probe) === '', services)
  return maskStep(patterns, services.workspace)
}

/** `-B` and `-I`. */
export function ignored(settings: Settings, services: Services): AreIgnored {
  const patterns = (settings.ignoreMatchingLines ?? []).map((word) => compilePattern('-I', word, services))
  warnIfOneTakesAll(patterns, (pattern, probe) => pattern.wouldMatch(probe, ''), services)
  const empty = ignoresTrailingBlanks(settings) ? 'blank' : 'empty'
  return ignoredLines(settings.ignoreBlankLines ? empty : 'none', patterns, services.notifier)
}

/** `-p` and `-F`. */
export function headings(
  {showCFunction, showFunctionLine = []}: Settings,
  services: Services,
): (text: Text) => HeadingOf {
  const patterns = showFunctionLine.map((word) => compilePattern('-F', word, services))
  if (showCFunction) patterns.push(new LinePattern('-p', C_FUNCTION.source, C_FUNCTION))
  return (text) => headingFinder(patterns, text)
}

function warnIfOneTakesAll(
  patterns: readonly LinePattern[],
  takes: (pattern: LinePattern, probe: string) => boolean,
  {afterwards, notifier}: Services,
): void {
  const greedy = patterns.find((pattern) => PROBES.every((probe) => takes(pattern, probe)))
  if (!greedy) return
  afterwards.push(() => notifier.notify({kind: 'matches every line', option: greedy.option, pattern: greedy.word}))
}
