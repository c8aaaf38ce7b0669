// Checks the outputs of a benchmark run, so that no figure rests on a wrong answer.
import {spawnSync} from 'node:child_process'
import {cpSync, readFileSync, rmSync, statSync} from 'node:fs'
import {join} from 'node:path'

const tool = (cwd, command, ...args) => spawnSync(command, args, {cwd, encoding: 'utf8', maxBuffer: 2 ** 30})

/** The number of changed lines in unified output. */
export function changedLines(outputPath) {
  const count = (pattern) => Number(tool('.', 'grep', '-acE', pattern, outputPath).stdout)
  return count('^[-+]') - count('^(--- "?a|\\+\\+\\+ "?b|(---|\\+\\+\\+) /dev/null)')
}

export const sameBytes = (first, second) => readFileSync(first).equals(readFileSync(second))

/** Whether `patch` turns a copy of `a` into `b`. Files that only one tree has are not in a patch. */
export function patchRebuilds(folder, outputPath, options) {
  const copy = `${outputPath}.patched`
  cpSync(join(folder, 'a'), copy, {recursive: true})
  const target = statSync(copy).isDirectory() ? ['-p1', '-d', copy] : [copy]
  const applied = tool(folder, 'patch', '--silent', '--force', '--fuzz=0', '-i', outputPath, ...target)
  const left = tool(folder, 'diff', options.replace('u', 'q'), copy, 'b')
  rmSync(copy, {recursive: true})
  return applied.status === 0 && left.status < 2 && !/^Files /m.test(left.stdout)
}
