// Joins the modules of a feature into one file, which bin/packs.js loads.
import {readFileSync, writeFileSync} from 'node:fs'
import {posix} from 'node:path'
import {transformSync} from 'esbuild'

/** Fewer modules than this load quickly enough one by one. */
const LEAST_MODULES = 4

/** `require('./x.js')`, as the compiler writes it. */
const RELATIVE_REQUIRE = /require\(["'](\.[^"']*)["']\)/g

const codeOf = (path) => readFileSync(`dist/${path}`, 'utf8')

function asFunction(path) {
  const toLoad = (_call, relative) => `loadModule('${posix.join(posix.dirname(path), relative)}')`
  return `'${path}': (function (module, exports, loadModule, require) {\n${codeOf(path).replaceAll(RELATIVE_REQUIRE, toLoad)}\n})`
}

/** Writes the pack of the feature that starts at `entry`, and returns its name. Nothing if it is not worth one. */
export function writePack(entry, modules) {
  // A pack runs as a script, which has neither a folder of its own nor `import()`.
  const packable = modules.filter((path) => !/\b__dirname\b|\bimport\(/.test(codeOf(path)))
  if (packable.length < LEAST_MODULES || !packable.includes(entry)) return undefined

  const name = `pack-${entry.replace(/\.js$/, '').replaceAll('/', '-')}`
  const {code} = transformSync(`({${packable.map(asFunction).join(',\n')}})`, {
    minifyWhitespace: true,
    target: 'node20',
  })
  writeFileSync(`dist/${name}.js`, code)
  return name
}
