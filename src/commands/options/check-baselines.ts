// What can be wrong with a command line that saves or compares a baseline.
import {type Trouble} from '../../engine/model/trouble.js'
import {MISUSE} from '../messages/errors.js'
import {type Settings} from './table.js'

// These lists name what works, so that an option which is added later is refused until someone has made it work.

const WITH_BOTH = [
  'encoding',
  'exclude',
  'exclude-from',
  'exclude-path',
  'ignore-file-name-case',
  'include',
  'no-dereference',
  'no-hints',
  'no-ignore-file-name-case',
  'recursive',
]

const WITH_SAVING = [...WITH_BOTH, 'save-baseline']

const WITH_COMPARING = [
  ...WITH_BOTH,
  'baseline',
  'baseline-root',
  'brief',
  'color',
  'html',
  'json',
  'metadata',
  'modify-window',
  'new-file',
  'report-identical-files',
  'starting-file',
  'summary',
  'unidirectional-new-file',
]

/** These are refused for another reason than that they need contents. */
const ABOUT_OPERANDS = ['from-file', 'label', 'to-file']

export function findBaselineConflict(settings: Settings, options: ReadonlyArray<{name: string}>): Trouble | undefined {
  const names = options.map(({name}) => name)
  if (settings.saveBaseline === '') return MISUSE.noFile('--save-baseline')
  if (settings.baseline === '') return MISUSE.noFile('--baseline')
  if (settings.saveBaseline !== undefined) {
    const refused = names.find((name) => !WITH_SAVING.includes(name))
    return refused === undefined ? undefined : MISUSE.together(`--${refused}`, '--save-baseline')
  }

  if (settings.baseline === undefined) {
    return settings.baselineRoot === undefined ? undefined : MISUSE.needs('--baseline-root', ['--baseline'])
  }
  const refused = names.find((name) => !WITH_COMPARING.includes(name))
  if (refused === undefined) return undefined
  const option = `--${refused}`
  return ABOUT_OPERANDS.includes(refused) ? MISUSE.together(option, '--baseline') : MISUSE.needsContents(option)
}

/** With either option there is one operand. */
export function findBaselineOperandFault(operands: readonly string[], settings: Settings): Trouble | undefined {
  const {baseline, excludeFrom, saveBaseline} = settings
  if (operands.length === 0) return MISUSE.missingOperand(String(saveBaseline ?? baseline))
  if (operands.length > 1) return MISUSE.extraOperand(operands[1])
  if (baseline === '-' && operands[0] === '-') return MISUSE.baselineTwiceFromInput()
  const readsInput = baseline === '-' || operands[0] === '-'
  return readsInput && excludeFrom?.includes('-') ? MISUSE.standardInputTwice() : undefined
}
