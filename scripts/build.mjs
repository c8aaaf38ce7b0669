// Builds dist/: the modules and their types, the WebAssembly kernel, and the bundle that `adsh diff` starts from.
import {execFileSync} from 'node:child_process'
import {rmSync, writeFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {fileURLToPath} from 'node:url'
import asc from 'assemblyscript/asc'
import {bundle} from './bundle.mjs'

const require = createRequire(import.meta.url)
const WASM_PAGE_BYTES = 65_536

async function compileKernel() {
  const pages = String(require('../dist/engine/kernel/kernel.js').MEMORY_BYTES / WASM_PAGE_BYTES)
  const flags = ['-O3', '--converge', '--noAssert', '--enable', 'simd', '--runtime', 'stub']
  const memory = ['--initialMemory', pages, '--maximumMemory', pages]
  let binary
  const {error, stderr} = await asc.main(
    ['src/engine/kernel/assembly/index.ts', '-o', 'kernel.wasm', ...flags, ...memory],
    {
      writeFile: (_name, contents) => void (binary = contents),
    },
  )
  if (error) throw new Error(stderr.toString(), {cause: error})
  return Buffer.from(binary)
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', {force: true, recursive: true})
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], {stdio: 'inherit'})
writeFileSync('dist/engine/kernel/binary.js', `exports.base64 = '${(await compileKernel()).toString('base64')}'\n`)

// One file loads in a fraction of the time that its modules take one by one.
await bundle('src/commands/run.ts', 'dist/quick-start.js', {packages: 'external'})
