import {Diff} from './commands/diff.js'

export type {
  DiffDocument,
  DiffError,
  DiffHunk,
  DiffLine,
  DiffPair,
  DiffRange,
  DiffVerdict,
} from './engine/reports/json/form.js'

/** The plugin's commands by id, where oclif looks for them. */
export const commands = {diff: Diff}
