// Outside programs that judge the command's output. A fresh machine may lack them, but CI may not.
import {existsSync} from 'node:fs'
import {delimiter, join} from 'node:path'

const isInstalled = (program) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)))

/**
 * The options for a test or a suite that runs these programs: `test('ed applies it', needs('ed'), …)`. If one is missing,
 * the test is skipped with its name. Under CI it fails instead, without being run: a pipeline could hide the loss.
 */
export function needs(...programs) {
  const missing = programs.filter((program) => !isInstalled(program))
  if (missing.length === 0) return {}

  const reason = `needs ${missing.join(' and ')}`
  return process.env.CI ? {signal: AbortSignal.abort(new Error(reason))} : {skip: reason}
}
