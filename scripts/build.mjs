// Builds dist/: the modules and their types, the kernels, the code that runs elsewhere, and the bundle that `adsh diff` starts from.
import {execFileSync} from 'node:child_process'
import {readdirSync, rmSync, writeFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {parse} from 'node:path'
import {fileURLToPath} from 'node:url'
import {build} from 'esbuild'
import {bundle, bundleCore} from './bundle.mjs'
import {buildKernels} from './kernels.mjs'

const REPORT = 'engine/reports/html'

/** The code that these compile is kept. Each bundle gets that of the first run to load it. */
const TYPICAL_RUNS = [
  '-u old.conf new.conf',
  '-r recipes/web1 recipes/web2',
  '--key code recipes/monday.csv recipes/tuesday.csv',
  '--structure recipes/before.reg recipes/after.reg',
  '--html=- --mask # old.conf new.conf',
  '--save-baseline ../build/web1.mtree recipes/web1',
  '--baseline ../build/web1.mtree recipes/web2',
]

const require = createRequire(import.meta.url)

/** Writes a module that holds a whole program as text. */
async function embed(entryPoint, outfile, options) {
  const {outputFiles} = await bundle(entryPoint, undefined, {write: false, ...options})
  writeFileSync(outfile, `exports.code = ${JSON.stringify(outputFiles[0].text)}\n`)
}

function compileWithTypes() {
  for (const project of ['.', `src/${REPORT}/browser`]) {
    execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', project], {stdio: 'inherit'})
  }
}

/** Under `--no-types`: the same modules in under a second, unchecked and without declarations. */
async function compileWithoutTypes() {
  const isModule = (path) => path.endsWith('.ts') && !/\.d\.ts$|\b(assembly|browser)[/\\]/.test(path)
  const modules = readdirSync('src', {recursive: true}).filter(isModule)
  const entryPoints = modules.map((path) => `src/${path}`)
  await build({entryPoints, outdir: 'dist', outbase: 'src', format: 'cjs', platform: 'node', target: 'node20'})
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', {force: true, recursive: true})
if (process.argv.includes('--no-types')) await compileWithoutTypes()
else compileWithTypes()
await buildKernels('dist/platform/kernels')
// A helper's program runs as a script, in which a name such as `crypto` would otherwise be Node's global.
await embed('src/platform/workers/helper.ts', 'dist/platform/workers/helper-code.js', {format: 'iife'})
for (const name of ['script.ts', 'style.css']) {
  const options = {minify: true, platform: 'browser', target: 'es2020'}
  await embed(`src/${REPORT}/browser/${name}`, `dist/${REPORT}/${parse(name).name}-code.js`, options)
}
await bundleCore('src/commands/run.ts', 'dist/core.js')
for (const args of TYPICAL_RUNS) {
  execFileSync(process.execPath, ['../scripts/keep-code.cjs', ...args.split(' ')], {
    cwd: 'examples',
    env: {ADSH_DIFF_ENCODING: 'utf8'},
    stdio: ['ignore', 'ignore', 'pipe'],
  })
}
