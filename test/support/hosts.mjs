// Other people's oclif CLIs, and the packages to install into them.
import assert from 'node:assert/strict'
import {chmodSync, cpSync, existsSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {run} from './command.mjs'
import {folder, ROOT, write} from './files.mjs'

/** npm needs the user's own settings, but not those that `npm run` added for this checkout. */
const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_(registry|cafile|cache|userconfig|\w*proxy)$)|^NODE_TEST/.test(name),
  ),
)

/** Runs a set-up step that must succeed, and gives its output. */
export function must(cwd, command, args, env = {}) {
  const result = run(cwd, command, args, {env: {...USER_ENV, ...env}, timeout: 900_000})
  assert.equal(result.status, 0, `${command} ${args.join(' ')}\n${result.stdout}${result.stderr}`)
  return result.stdout
}

export const npm = (cwd, args, env) => must(cwd, 'npm', [...args, '--no-audit', '--no-fund'], env)

/** A git repository of the working tree as it is now, with nothing built or installed. */
export function repository() {
  const copy = folder()
  const tracked = must(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0')
  for (const path of tracked) if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(copy, path))
  must(copy, 'git', ['init', '--quiet'])
  must(copy, 'git', ['add', '.'])
  must(copy, 'git', [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--quiet',
    '-m',
    'Copy',
  ])
  return copy
}

/** A `PATH` on which `node` is this major version. */
export function pathWithNode(major) {
  const home = folder()
  npm(home, ['install', '--prefix', home, '--ignore-scripts', `node-${process.platform}-${process.arch}@${major}`])
  return `${dirname(join(home, `node_modules/node-${process.platform}-${process.arch}/bin/node`))}:${process.env.PATH}`
}

const HOOK = `export default async function ({Command}) {
  if (process.env.HOOK_LOG) (await import('node:fs')).appendFileSync(process.env.HOOK_LOG, 'EVENT ' + Command.id + '\\n')
}`

/** An installed CLI named `ops`, whose hooks write to the file that `HOOK_LOG` names. */
export function host({dependencies, plugins, PATH}) {
  const home = folder()
  const hooks = {prerun: './prerun.js', postrun: './postrun.js'}
  write(home, {
    'package.json': JSON.stringify({
      name: 'ops',
      version: '1.0.0',
      type: 'module',
      dependencies,
      oclif: {bin: 'ops', hooks, plugins},
    }),
    'run.js': `#!/usr/bin/env node\nawait (await import('@oclif/core')).execute({dir: import.meta.url})`,
    'prerun.js': HOOK.replace('EVENT', 'prerun'),
    'postrun.js': HOOK.replace('EVENT', 'postrun'),
  })
  chmodSync(join(home, 'run.js'), 0o755)
  npm(home, ['install'], {PATH})
  const env = {
    PATH,
    OPS_CACHE_DIR: join(home, 'cache'),
    OPS_CONFIG_DIR: join(home, 'config'),
    OPS_DATA_DIR: join(home, 'data'),
  }
  return {home, bin: join(home, 'run.js'), env}
}
