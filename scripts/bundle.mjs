import {isAscii} from 'node:buffer'
import {existsSync, readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {posix, relative, resolve} from 'node:path'
import {build} from 'esbuild'

const require = createRequire(import.meta.url)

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

/** Leaves out what the source loads with `require`. That comes from `dist/`, by `bin/run.js`'s `require`, when it is first needed. */
const deferred = {
  name: 'deferred',
  setup(bundler) {
    bundler.onResolve({filter: /^\./}, ({kind, namespace, resolveDir, path}) => {
      if (namespace === 'deferred') return {path, external: true}
      return kind === 'require-call' ? {path: moduleOf(resolveDir, path), namespace: 'deferred'} : undefined
    })
    bundler.onLoad({filter: /./, namespace: 'deferred'}, ({path}) => ({
      contents: `shareModules(); module.exports = require('../dist/${path}')`,
    }))
  },
}

/** A deferred module must get the bundle's own classes and constants, not second copies from `dist/`. */
const SHARE_MODULES = `
function shareModules() {
  for (const [path, exports] of Object.entries(module.exports.modules())) {
    const id = __dirname + path.replaceAll('/', require('node:path').sep)
    require.cache[id] ??= {id, filename: id, exports, loaded: true, children: [], paths: []}
  }
  shareModules = () => {}
}`

const AS_FUNCTION = {banner: {js: '(function (module, require, __dirname) {'}, footer: {js: `${SHARE_MODULES}\n})`}}

const COMMON = {bundle: true, platform: 'node', target: 'node20'}

/** Joins an entry point and all that it can load into one CommonJS file. */
export function bundle(entryPoint, outfile, options) {
  return build({...COMMON, entryPoints: [entryPoint], outfile, plugins: [generated], ...options})
}

/** Joins what every run needs, since one file loads in a fraction of the time that its modules take one by one. */
export async function bundleCore(entryPoint, outfile) {
  const options = {...COMMON, packages: 'external', plugins: [deferred, generated]}
  const {metafile} = await build({...options, entryPoints: [entryPoint], metafile: true, write: false})
  const modules = Object.keys(metafile.inputs)
    .filter((input) => input.startsWith('src/') && existsSync(input))
    .map((input, index) => {
      const path = moduleOf('.', input)
      const names = Object.keys(require(resolve('dist', path)))
      return {
        statement: `import {${names.map((name) => `${name} as ${name}$${index}`)}} from './${input}'`,
        entry: `'${posix.join('/', path)}': {${names.map((name) => `${name}: ${name}$${index}`)}}`,
      }
    })

  const contents = `${modules.map(({statement}) => statement).join('\n')}
    export * from './${entryPoint}'
    export const modules = () => ({${modules.map(({entry}) => entry)}})`
  await build({
    ...options,
    stdin: {contents, resolveDir: '.'},
    outfile,
    ...AS_FUNCTION,
    minifyWhitespace: true,
    minifySyntax: true,
  })
  if (!isAscii(readFileSync(outfile))) {
    throw new Error(`${outfile} is read as ASCII: escape what is not, in regular expressions`)
  }
}
