// What can be wrong with a command line whose options are each right.
import {type Trouble} from '../../engine/model/trouble.js'
import {MISUSE} from '../messages/errors.js'
import {type Settings} from './table.js'

export function findConflict(settings: Settings): Trouble | undefined {
  if (settings.ignoreSpaceChange && settings.ignoreAllSpace) return MISUSE.together('-b', '-w')
  return settings.label && settings.label.length > 2 ? MISUSE.tooManyLabels() : undefined
}

export function findOperandFault(operands: readonly string[], {excludeFrom}: Settings): Trouble | undefined {
  if (operands.includes('-') && excludeFrom?.includes('-')) return MISUSE.standardInputTwice()
  if (operands.length === 0) return MISUSE.missingOperands()
  if (operands.length === 1) return MISUSE.missingOperand(operands[0])
  return operands.length > 2 ? MISUSE.extraOperand(operands[2]) : undefined
}
