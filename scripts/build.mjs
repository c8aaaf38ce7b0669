// Builds dist/: the modules and their types, the kernels, the helper thread, and the bundle that `adsh diff` starts from.
import {execFileSync} from 'node:child_process'
import {rmSync, writeFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {fileURLToPath} from 'node:url'
import {bundle, bundleCore} from './bundle.mjs'
import {buildKernels} from './kernels.mjs'

const require = createRequire(import.meta.url)

/** Writes a module that holds a whole program as text. */
async function embed(entryPoint, outfile, options) {
  const {outputFiles} = await bundle(entryPoint, undefined, {write: false, ...options})
  writeFileSync(outfile, `exports.code = ${JSON.stringify(outputFiles[0].text)}\n`)
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', {force: true, recursive: true})
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], {stdio: 'inherit'})
await buildKernels('dist/platform/kernels')
await embed('src/platform/workers/helper.ts', 'dist/platform/workers/helper-code.js')
await bundleCore('src/commands/run.ts', 'dist/quick-start.js')
