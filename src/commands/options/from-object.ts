import {BAD_CALL} from '../messages/errors.js'
import {findConflict} from './check.js'
import {applyOption, type Draft} from './parse.js'
import {type Option, OPTIONS, type Settings} from './table.js'

/** The library's options, read as if they had been typed in this order after `--json`. */
export function toSettings(options: unknown): Settings {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) throw new TypeError(BAD_CALL.options())
  const draft: Draft = {json: true}
  for (const [key, given] of Object.entries(options) as Array<[string, unknown]>) {
    if (key === 'onWarning') {
      if (given === undefined || typeof given === 'function') continue
      throw new TypeError(BAD_CALL.wrongType(key, ['function']))
    }
    const option = OPTIONS.find((each) => each.key === key)
    if (!option) throw new TypeError(BAD_CALL.unknownOption(key))
    if (option.commandOnly) throw new TypeError(BAD_CALL.commandOnly(key))
    for (const value of option.repeatable && Array.isArray(given) ? given : [given]) apply(draft, option, value)
  }

  const conflict = findConflict(draft as Settings)
  if (conflict) throw conflict
  return draft as Settings
}

function apply(draft: Draft, option: Option, value: unknown): void {
  if (value === undefined) return
  if (!option.types.some((type) => typeof value === type))
    throw new TypeError(BAD_CALL.wrongType(option.key, option.types))
  if (typeof value === 'string' || typeof value === 'number') applyOption(draft, option, String(value))
  else if (value) applyOption(draft, option, undefined)
}
