// Compiles each kernel's AssemblyScript twice: to WebAssembly SIMD, and by way of a scalar build to JavaScript.
import {createHash} from 'node:crypto'
import {existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'

const SHARED = 'src/engine/kernel/assembly'
const KERNELS = {bytes: SHARED, records: 'src/engine/records/assembly', search: 'src/engine/search/assembly'}
const CACHE = 'build/kernels'

/**
 * V8 optimises a WebAssembly function only between its calls. So the step of a long loop must stay a function of its
 * own, and only what is smaller than this is inlined, even where it has a single caller.
 */
const INLINED_SIZE = 100

/** Such steps that are smaller. */
const NEVER_INLINED = [
  '*/paths/extend*',
  '*/myers/meet',
  '*/anchors/placeBatch',
  '*/slide/placeGroup',
  '*/tile/fillRow',
]

async function compile(folder, flags) {
  const {default: asc} = await import('assemblyscript/asc')
  const {default: binaryen} = await import('assemblyscript/binaryen')
  const common = ['--noAssert', '--runtime', 'stub', '--use', 'abort=', '--initialMemory', '1']
  let binary
  const {error, stderr} = await asc.main([join(folder, 'index.ts'), '-o', 'kernel.wasm', ...common, ...flags], {
    writeFile(_name, contents) {
      binary = contents
    },
  })
  if (error || stderr.toString()) throw new Error(stderr.toString(), {cause: error})

  const {BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt, SIMD128} = binaryen.Features
  const module = binaryen.readBinaryWithFeatures(
    binary,
    BulkMemory | BulkMemoryOpt | MutableGlobals | (flags.includes('simd') ? NontrappingFPToInt | SignExt | SIMD128 : 0),
  )
  binaryen.setOptimizeLevel(3)
  binaryen.setShrinkLevel(0)
  binaryen.setAlwaysInlineMaxSize(INLINED_SIZE)
  binaryen.setFlexibleInlineMaxSize(INLINED_SIZE)
  binaryen.setOneCallerInlineMaxSize(INLINED_SIZE)
  // Names cost every start a little, so they are there only for profiling.
  binaryen.setDebugInfo(Boolean(process.env.KEEP_NAMES))
  for (const pattern of NEVER_INLINED) {
    binaryen.setPassArgument('no-inline', pattern)
    module.runPasses(['no-inline'])
  }
  module.optimize()
  return module
}

/** Binaryen writes an ES module that makes its one instance itself. This keeps the function that makes instances. */
const withoutModuleSyntax = (code) => code.slice(0, code.indexOf('var retasmFunc')).replaceAll(/^import .*/gm, '')

async function toModules(folder) {
  const simd = await compile(folder, ['--debug', '--enable', 'simd'])
  const scalar = await compile(folder, ['--disable', 'sign-extension,nontrapping-f2i'])
  return {
    wasm: `exports.base64 = '${Buffer.from(simd.emitBinary()).toString('base64')}'\n`,
    script: `exports.instantiate = (given) => {\n${withoutModuleSyntax(scalar.emitAsmjs())}\nreturn asmFunc(given)\n}\n`,
  }
}

/** A name for all that a kernel is made from. */
function fingerprint(folder) {
  const sources = [SHARED, folder].flatMap((each) =>
    readdirSync(each, {recursive: true}).flatMap((name) => (name.endsWith('.ts') ? [join(each, name)] : [])),
  )
  const hash = createHash('sha256').update(process.env.KEEP_NAMES ?? '')
  for (const path of [fileURLToPath(import.meta.url), 'package-lock.json', ...sources]) {
    if (existsSync(path)) hash.update(readFileSync(path))
  }
  return hash.digest('hex')
}

function save(path, text) {
  mkdirSync(dirname(path), {recursive: true})
  writeFileSync(path, text)
}

/** Writes `NAME-wasm.js` and `NAME-script.js` for each kernel. Compiling is slow, so its results are kept. */
export async function buildKernels(outputFolder) {
  for (const [name, folder] of Object.entries(KERNELS)) {
    const kept = join(CACHE, `${name}-${fingerprint(folder)}.json`)
    if (!existsSync(kept)) save(kept, JSON.stringify(await toModules(folder)))
    for (const [form, code] of Object.entries(JSON.parse(readFileSync(kept, 'utf8')))) {
      save(join(outputFolder, `${name}-${form}.js`), code)
    }
  }
}
