import {existsSync} from 'node:fs'
import {createRequire} from 'node:module'
import {relative, resolve} from 'node:path'
import {build} from 'esbuild'
import {writePack} from './packs.mjs'

const require = createRequire(import.meta.url)

const DEFERRED = 'deferred'

/** The path of a source module under `src/` or `dist/`, as a `.js` file. */
const moduleOf = (folder, path) => relative('src', resolve(folder, path)).replaceAll('\\', '/').replace(/\.ts$/, '.js')

/** The source knows some modules only by their types. Their code is where the build wrote it. */
const generated = {
  name: 'generated',
  setup: (bundler) =>
    bundler.onResolve({filter: /^\..*-(wasm|script|code)\.js$/}, ({resolveDir, path}) => ({
      path: resolve('dist', moduleOf(resolveDir, path)),
    })),
}

/**
 * Leaves out what the source loads with `require`. That comes from `dist/` when it is first needed, by way of
 * `bin/packs.js`. `packs` has the name of each such module's pack, if it has one.
 */
const deferring = (packs = new Map()) => ({
  name: 'deferring',
  setup(bundler) {
    bundler.onResolve({filter: /^\./}, ({kind, resolveDir, path}) =>
      kind === 'require-call' ? {path: moduleOf(resolveDir, path), namespace: DEFERRED} : undefined,
    )
    bundler.onLoad({filter: /./, namespace: DEFERRED}, ({path}) => ({
      contents: `module.exports = loadDeferred('${path}', '${packs.get(path) ?? ''}')`,
    }))
  },
})

/** `require` is that of `bin/run.js`. */
const LOAD_DEFERRED = `
function loadDeferred(path, pack) {
  loadDeferred = require('./packs.js')(module.exports.modules())
  return loadDeferred(path, pack)
}`

const AS_FUNCTION = {banner: {js: '(function (module, require) {'}, footer: {js: `${LOAD_DEFERRED}\n})`}}

const COMMON = {bundle: true, platform: 'node', target: 'node20'}

/** Joins an entry point and all that it can load into one CommonJS file. */
export function bundle(entryPoint, outfile, options) {
  return build({...COMMON, entryPoints: [entryPoint], outfile, plugins: [generated], ...options})
}

const coreOptions = (packs) => ({...COMMON, packages: 'external', plugins: [deferring(packs), generated]})

/** The modules that an entry point imports, itself among them, and those that they load only when needed. */
async function modulesOf(entryPoint) {
  const {metafile} = await build({...coreOptions(), entryPoints: [entryPoint], metafile: true, write: false})
  const inputs = Object.keys(metafile.inputs)
  return {
    imported: inputs
      .filter((input) => input.startsWith('src/') && existsSync(input))
      .map((input) => moduleOf('.', input)),
    deferred: inputs
      .filter((input) => input.startsWith(`${DEFERRED}:`))
      .map((input) => input.slice(DEFERRED.length + 1)),
  }
}

const sourceOf = (path) => `src/${path.replace(/\.js$/, '.ts')}`

async function writePacks(core) {
  const packs = new Map()
  for (const entry of core.deferred.filter((path) => existsSync(sourceOf(path)))) {
    const {imported} = await modulesOf(sourceOf(entry))
    const own = imported.filter((path) => !core.imported.includes(path))
    packs.set(entry, writePack(entry, own))
  }
  return packs
}

/** An entry point that also hands out each of its modules, by its path. */
function sharingModules(entryPoint, paths) {
  const statements = []
  const modules = []
  for (const [index, path] of paths.entries()) {
    const names = Object.keys(require(resolve('dist', path)))
    statements.push(`import {${names.map((name) => `${name} as ${name}$${index}`)}} from './${sourceOf(path)}'`)
    modules.push(`'${path}': {${names.map((name) => `${name}: ${name}$${index}`)}}`)
  }
  return `${statements.join('\n')}
    export * from './${entryPoint}'
    export const modules = () => ({${modules}})`
}

/** Joins what every run needs, since one file loads in a fraction of the time that its modules take one by one. */
export async function bundleCore(entryPoint, outfile) {
  const core = await modulesOf(entryPoint)
  await build({
    ...coreOptions(await writePacks(core)),
    stdin: {contents: sharingModules(entryPoint, core.imported), resolveDir: '.'},
    outfile,
    ...AS_FUNCTION,
    minifyWhitespace: true,
    minifySyntax: true,
    // Names cost every start a little, so they are there only for profiling.
    minifyIdentifiers: !process.env.KEEP_NAMES,
  })
}
