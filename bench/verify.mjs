// Checks the outputs of a benchmark run, so that no figure rests on a wrong answer.
import {spawnSync} from 'node:child_process'
import {cpSync, rmSync, statSync} from 'node:fs'
import {join} from 'node:path'

const MOST_EXTRA_LINES = 0.01

const tool = (cwd, command, ...args) => spawnSync(command, args, {cwd, encoding: 'utf8', maxBuffer: 2 ** 30})
const count = (pattern, path) => Number(tool('.', 'grep', '-acP', pattern, path).stdout)

/** What is wrong with an output, beside the reference's, if anything. */
export function faultOf(folder, options, output, reference) {
  if (options === '-y') return tool('.', 'cmp', output, reference).status === 0 ? undefined : "not GNU diff's bytes"
  if (/^--(key|unordered)/.test(options)) {
    // `comm` prints a changed record as two lines.
    const records = count('^[<>]', output) + 2 * count('^!', output)
    return records === count('', reference) ? undefined : `${records} records, not ${count('', reference)}`
  }

  const [ours, theirs] = [output, reference].map((path) => count(String.raw`^(\e\[\d+m)?[-+<>](?!-$|--)`, path))
  if (ours > theirs * (1 + MOST_EXTRA_LINES)) return `${ours} changed lines against ${theirs}`
  if (/^-r?uw?$/.test(options)) return patchRebuilds(folder, output, options) ? undefined : 'patch fails'
  return ours < theirs * (1 - MOST_EXTRA_LINES) ? `only ${ours} changed lines against ${theirs}` : undefined
}

/** Whether `patch` turns a copy of `a` into `b`. Files that only one tree has are not in a patch. */
function patchRebuilds(folder, outputPath, options) {
  const copy = `${outputPath}.patched`
  cpSync(join(folder, 'a'), copy, {recursive: true})
  const target = statSync(copy).isDirectory() ? ['-p1', '-d', copy] : [copy]
  const applied = tool(folder, 'patch', '--silent', '--binary', '--force', '--fuzz=0', '-i', outputPath, ...target)
  const left = tool(folder, 'diff', options.replace('u', 'q'), copy, 'b')
  rmSync(copy, {recursive: true})
  return applied.status === 0 && left.status < 2 && !/^Files /m.test(left.stdout)
}
