// Builds dist/: the modules and their types, the kernels, the code that runs elsewhere, and the bundle that `adsh diff` starts from.
import {execFileSync} from 'node:child_process'
import {rmSync, writeFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {parse} from 'node:path'
import {fileURLToPath} from 'node:url'
import {bundle, bundleCore} from './bundle.mjs'
import {buildKernels} from './kernels.mjs'

const REPORT = 'engine/reports/html'

const require = createRequire(import.meta.url)

/** Writes a module that holds a whole program as text. */
async function embed(entryPoint, outfile, options) {
  const {outputFiles} = await bundle(entryPoint, undefined, {write: false, ...options})
  writeFileSync(outfile, `exports.code = ${JSON.stringify(outputFiles[0].text)}\n`)
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', {force: true, recursive: true})
for (const project of ['.', `src/${REPORT}/browser`]) {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', project], {stdio: 'inherit'})
}
await buildKernels('dist/platform/kernels')
await embed('src/platform/workers/helper.ts', 'dist/platform/workers/helper-code.js')
for (const name of ['script.ts', 'style.css']) {
  const options = {minify: true, platform: 'browser', target: 'es2020'}
  await embed(`src/${REPORT}/browser/${name}`, `dist/${REPORT}/${parse(name).name}-code.js`, options)
}
await bundleCore('src/commands/run.ts', 'dist/core.js')
execFileSync(process.execPath, ['scripts/keep-code.cjs'], {
  env: {ADSH_DIFF_ENCODING: 'utf8'},
  stdio: ['ignore', 'ignore', 'inherit'],
})
