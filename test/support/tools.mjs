// Outside programs that judge the command's output. A fresh machine may lack them, but CI may not.
import {existsSync} from 'node:fs'
import {delimiter, join} from 'node:path'

const isInstalled = (program) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)))

/**
 * The options for a test that runs these programs: `test('ed applies it', needs('ed'), …)`. If one is missing, the test
 * is skipped with its name. Under CI it runs all the same, and so fails.
 */
export function needs(...programs) {
  const missing = programs.filter((program) => !isInstalled(program))
  return {skip: missing.length > 0 && !process.env.CI && `needs ${missing.join(' and ')}`}
}
