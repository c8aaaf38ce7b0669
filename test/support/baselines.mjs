import {createHash} from 'node:crypto'
import {check, diffHere} from './command.mjs'
import {folder, lines} from './files.mjs'

export const digest = (contents, algorithm = 'sha256') => createHash(algorithm).update(contents).digest('hex')

export const TREE = {'t/conf/a.ini': '1\n', 't/empty/': '', 't/表.txt': '2\n'}

/** A folder with these files, in which `t` has been saved as `base`. */
export async function saved(files = TREE, options = []) {
  const cwd = folder(files)
  check(await diffHere(cwd, [...options, '--save-baseline', 'base', 't']), 0, '')
  return cwd
}

/** A baseline of these lines. Those that start with `#` are its header. */
export function mtree(...rows) {
  const count = rows.filter((row) => !row.startsWith('#')).length
  return lines('#mtree', '# adsh-diff baseline 1', ...rows, `# end ${count}`)
}

export const fileLine = (path, contents) => `${path} type=file sha256digest=${digest(contents)}`
