// What can be wrong with a command line whose options are each right.
import {type Trouble} from '../../engine/model/trouble.js'
import {MISUSE} from '../messages/errors.js'
import {isTable} from './derived.js'
import {findBaselineConflict, findBaselineOperandFault} from './groups/baselines.js'
import {WORKS_WITH_STRUCTURE} from './groups/structure.js'
import {type Mode} from './row.js'
import {type Option, type OptionKey, OPTIONS, type Settings} from './table.js'

/** The options that bring each mode about. */
const MODES: Readonly<Record<Mode, readonly OptionKey[]>> = {
  'html only': ['html'],
  json: ['json'],
  layout: ['layout'],
  records: ['table', 'key', 'layout', 'unordered'],
  structure: ['structure'],
  table: ['table', 'key', 'layout'],
  'table or structure': ['table', 'key', 'layout', 'structure'],
}

const spell = ({name}: Option): string => `--${name}`

export function findConflict(settings: Settings): Trouble | undefined {
  if (settings.ignoreSpaceChange && settings.ignoreAllSpace) return MISUSE.together('-b', '-w')
  if (settings.label && settings.label.length > 2) return MISUSE.tooManyLabels()
  if (settings.html === '') return MISUSE.noFile('--html')
  if (settings.stripTrailingCr && settings.recordLength && isTable(settings))
    return MISUSE.together('--strip-trailing-cr', '--record-length')

  const given = OPTIONS.filter(({key}) => settings[key] !== undefined)
  const baselineConflict = findBaselineConflict(settings, given)
  if (baselineConflict) return baselineConflict
  const refused = settings.structure && given.find(({key}) => !WORKS_WITH_STRUCTURE.includes(key))
  if (refused) return MISUSE.together(spell(refused), '--structure')
  const [format, ...formats] = given.filter((option) => option.format)
  const other = formats.find((option) => option.format !== format.format)
  if (other) return MISUSE.together(spell(format), spell(other))
  const groupFormat = settings.ifdef !== undefined && given.find(({name}) => name.endsWith('-group-format'))
  if (groupFormat) return MISUSE.together('--ifdef', spell(groupFormat))
  if (settings.fromFile !== undefined && settings.toFile !== undefined)
    return MISUSE.together('--from-file', '--to-file')

  const causeOf = (mode: Mode): Option | undefined =>
    mode === 'html only' && settings.html !== '-' ? undefined : given.find(({key}) => MODES[mode].includes(key))
  for (const option of given) {
    const {onlyIn, refusedIn = []} = option
    const rival = refusedIn.map(causeOf).find(Boolean)
    if (rival) return MISUSE.together(spell(option), rival.key === 'html' ? '--html=-' : spell(rival))
    if (onlyIn && !causeOf(onlyIn))
      return MISUSE.needs(spell(option), OPTIONS.filter(({key}) => MODES[onlyIn].includes(key)).map(spell))
  }
  return undefined
}

export function findOperandFault(operands: readonly string[], settings: Settings): Trouble | undefined {
  if ((settings.baseline ?? settings.saveBaseline) !== undefined) return findBaselineOperandFault(operands, settings)
  const fixed = settings.fromFile ?? settings.toFile
  if ([...operands, fixed].includes('-') && settings.excludeFrom?.includes('-')) return MISUSE.standardInputTwice()
  if (operands.length === 0) return MISUSE.missingOperands()
  if (fixed !== undefined) return undefined
  if (operands.length === 1) return MISUSE.missingOperand(operands[0])
  return operands.length > 2 ? MISUSE.extraOperand(operands[2]) : undefined
}
