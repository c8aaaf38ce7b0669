// Checks the outputs of a benchmark run, so that no figure rests on a wrong answer. Each check is given the workload's
// `folder`, adsh's `options`, and the paths of its `output` and of the `expected` one. It says what is wrong, if anything.
import {spawnSync} from 'node:child_process'
import {cpSync, rmSync, statSync} from 'node:fs'
import {join} from 'node:path'

/** Two short scripts for one pair may differ in length by this share. */
const TOLERANCE = 0.01

/** With any colour before it. `---`, `+++` and the lines that start so are headers. */
const CHANGED_LINE = String.raw`^(\e\[\d+m)?(?!---|\+\+\+)[-+<>]`

const tool = (cwd, command, ...args) =>
  spawnSync(command, args, {cwd, encoding: 'utf8', env: {...process.env, LC_ALL: 'C'}, maxBuffer: 2 ** 30})
const count = (pattern, path) => Number(tool('.', 'grep', '-acP', pattern, path).stdout)

export function sameBytes({output, expected}) {
  return tool('.', 'cmp', output, expected).status === 0 ? undefined : "not the reference's bytes"
}

export function asManyLines({output, expected}) {
  const [ours, theirs] = [output, expected].map((path) => count('', path))
  return ours === theirs ? undefined : `${ours} lines, not ${theirs}`
}

/** `comm` prints a changed record as two lines. */
export function asManyRecords({output, expected}) {
  const ours = count('^[<>]', output) + 2 * count('^!', output)
  const theirs = count('', expected)
  return ours === theirs ? undefined : `${ours} records, not ${theirs}`
}

export function asManyChanges({output, expected}) {
  const [ours, theirs] = [output, expected].map((path) => count(CHANGED_LINE, path))
  return Math.abs(ours - theirs) <= TOLERANCE * theirs ? undefined : `${ours} changed lines against ${theirs}`
}

/** A script that `patch` can apply may be any amount shorter than the reference. */
export function patchApplies({folder, options, output, expected}) {
  const [ours, theirs] = [output, expected].map((path) => count(CHANGED_LINE, path))
  if (ours > theirs * (1 + TOLERANCE)) return `${ours} changed lines against ${theirs}`
  return patchRebuilds(folder, output, options) ? undefined : 'patch fails'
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
