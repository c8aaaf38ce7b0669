/* eslint-disable @typescript-eslint/no-require-imports -- a host needs no library, and a program no oclif */
import {type compare as Compare} from './api.js'
import {type Diff} from './commands/diff.js'

export type {CompareOptions} from './commands/options/table.js'
export type * from './engine/reports/json/form.js'

export const compare: typeof Compare = (...args) => (require('./api.js') as typeof import('./api.js')).compare(...args)

/** The plugin's commands by id, where oclif looks for them. */
export const commands = {
  get diff(): typeof Diff {
    return (require('./commands/diff.js') as typeof import('./commands/diff.js')).Diff
  },
}
