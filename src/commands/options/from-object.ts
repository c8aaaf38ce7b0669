// The library's options, as settings.
import {BAD_CALL} from '../messages/errors.js'
import {findConflict} from './check.js'
import {applyOption, type Draft} from './parse.js'
import {type Option, OPTIONS, type Settings} from './table.js'

/** Reads the options as if they had been typed in this order after `--json`. */
export function toSettings(options: unknown): Settings {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) throw new TypeError(BAD_CALL.options())
  const {onWarning, ...commandOptions} = options as Record<string, unknown>
  if (onWarning !== undefined && typeof onWarning !== 'function') {
    throw new TypeError(BAD_CALL.wrongType('onWarning', ['function']))
  }

  const draft: Draft = {json: true}
  for (const [key, given] of Object.entries(commandOptions)) {
    const option = findOption(key)
    for (const value of valuesOf(option, given)) applyValue(draft, option, value)
  }

  const settings = draft as Settings
  const conflict = findConflict(settings)
  if (conflict) throw conflict
  return settings
}

function findOption(key: string): Option {
  const option = OPTIONS.find((each) => each.key === key)
  if (!option) throw new TypeError(BAD_CALL.unknownOption(key))
  if (option.commandOnly) throw new TypeError(BAD_CALL.commandOnly(key))
  return option
}

/**
 * One value for each time that the option would be typed: `mask: ['a', 'b']` is `--mask a --mask b`, and
 * `decode: ['cp932', 'utf8']` is `--decode cp932,utf8`. An empty array is no option at all.
 */
function valuesOf(option: Option, given: unknown): readonly unknown[] {
  if (!Array.isArray(given)) return [given]
  if (option.repeatable) return given
  if (!option.commaSeparated) throw wrongType(option)
  if (!given.every((item) => typeof item === 'string')) throw wrongType(option)
  return given.length > 0 ? [given.join(',')] : []
}

/** `true` is the option without an argument, and `false` is no option. */
function applyValue(draft: Draft, option: Option, value: unknown): void {
  if (value === undefined) return
  if (!option.types.some((type) => typeof value === type)) throw wrongType(option)
  if (value === true) applyOption(draft, option, undefined)
  if (typeof value === 'string' || typeof value === 'number') applyOption(draft, option, String(value))
}

function wrongType({key, types}: Option): TypeError {
  return new TypeError(BAD_CALL.wrongType(key, types))
}
