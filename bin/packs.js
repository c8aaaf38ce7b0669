// Loads what only some runs need. Node takes about a millisecond for each module that it finds, reads and compiles, so
// the build joins the modules of each large feature into one file, a pack. They still enter Node's cache one by one, so
// that two features which share a module get the same copy.
const {sep} = require('node:path')
const {DIST, loadScript} = require('./run.js')

/** The modules of the packs that have been read, as functions, by their paths below `dist/`. */
const packed = {}

const fileOf = (path) => `${DIST}${sep}${sep === '/' ? path : path.replaceAll('/', sep)}`

function register(path, exports) {
  const id = fileOf(path)
  require.cache[id] ??= {id, filename: id, exports, loaded: true, children: [], paths: []}
  return require.cache[id]
}

function load(path) {
  const cached = require.cache[fileOf(path)]
  if (cached) return cached.exports
  if (!packed[path]) return require(fileOf(path))
  const module = register(path, {})
  packed[path](module, module.exports, load, require)
  return module.exports
}

/** Takes the core's own modules, so that a feature gets their classes and constants and not second copies. */
module.exports = (coreModules) => {
  for (const [path, exports] of Object.entries(coreModules)) register(path, exports)
  return (path, pack) => {
    if (pack && !packed[path]) Object.assign(packed, loadScript(pack))
    return load(path)
  }
}
