// What can be wrong with a command line whose options are each right.
import {type Trouble} from '../../engine/model/trouble.js'
import {MISUSE} from '../messages/errors.js'
import {isTable} from './derived.js'
import {findBaselineConflict, findBaselineOperandFault} from './check-baselines.js'
import {WORKS_WITH_STRUCTURE} from './groups/structure.js'
import {type Mode} from './spec.js'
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
  const given = OPTIONS.filter(({key}) => settings[key] !== undefined)
  return (
    findValueConflict(settings) ??
    findBaselineConflict(settings, given) ??
    findStructureConflict(settings, given) ??
    findFormatConflict(settings, given) ??
    findModeConflict(settings, given)
  )
}

function findValueConflict(settings: Settings): Trouble | undefined {
  if (settings.ignoreSpaceChange && settings.ignoreAllSpace) return MISUSE.together('-b', '-w')
  if (settings.label && settings.label.length > 2) return MISUSE.tooManyLabels()
  if (settings.html === '') return MISUSE.noFile('--html')
  if (settings.stripTrailingCr && settings.recordLength && isTable(settings)) {
    return MISUSE.together('--strip-trailing-cr', '--record-length')
  }
  if (settings.fromFile !== undefined && settings.toFile !== undefined) {
    return MISUSE.together('--from-file', '--to-file')
  }
  return undefined
}

function findStructureConflict({structure}: Settings, given: readonly Option[]): Trouble | undefined {
  const refused = structure && given.find(({key}) => !WORKS_WITH_STRUCTURE.includes(key))
  return refused && MISUSE.together(spell(refused), '--structure')
}

/** `-e -n`, or `-D` with a group format, which it sets itself. */
function findFormatConflict({ifdef}: Settings, given: readonly Option[]): Trouble | undefined {
  const [first, ...later] = given.filter(({format}) => format)
  const other = later.find(({format}) => format !== first.format)
  if (other) return MISUSE.together(spell(first), spell(other))
  const groupFormat = given.find(({name}) => name.endsWith('-group-format'))
  return groupFormat && ifdef !== undefined ? MISUSE.together('--ifdef', spell(groupFormat)) : undefined
}

/** `-u --key id`, or `--no-header` without a table. */
function findModeConflict(settings: Settings, given: readonly Option[]): Trouble | undefined {
  function causeOf(mode: Mode): Option | undefined {
    if (mode === 'html only' && settings.html !== '-') return undefined
    return given.find(({key}) => MODES[mode].includes(key))
  }

  for (const option of given) {
    const {onlyIn, refusedIn = []} = option
    const cause = refusedIn.map(causeOf).find(Boolean)
    if (cause) return MISUSE.together(spell(option), cause.key === 'html' ? '--html=-' : spell(cause))
    if (onlyIn && !causeOf(onlyIn)) {
      const causes = OPTIONS.filter(({key}) => MODES[onlyIn].includes(key))
      return MISUSE.needs(spell(option), causes.map(spell))
    }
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
