// Builds a checkout when it is installed or packed. For `npm install -g` from git, npm runs this without having
// installed the development tools, so they are fetched here.
import {execFileSync} from 'node:child_process'
import {existsSync} from 'node:fs'

if (!existsSync('node_modules/assemblyscript')) {
  const flags = ['--global=false', '--location=project', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']
  execFileSync(process.execPath, [process.env.npm_execpath, 'ci', ...flags], {stdio: ['ignore', 2, 2]})
}

await import('./build.mjs')
