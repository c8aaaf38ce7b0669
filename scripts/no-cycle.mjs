// An ESLint rule against import cycles. Imports of types and deferred `require` calls count too.
import {existsSync, readFileSync} from 'node:fs'
import {dirname, relative, resolve} from 'node:path'
import ts from 'typescript'

const known = new Map()

function importsOf(path) {
  if (!known.has(path)) {
    const {importedFiles} = ts.preProcessFile(readFileSync(path, 'utf8'), true, true)
    const targets = importedFiles
      .filter(({fileName}) => fileName.startsWith('.'))
      .map(({fileName}) => `${resolve(dirname(path), fileName).replace(/\.js$/, '')}.ts`)
    known.set(path, targets.filter(existsSync))
  }
  return known.get(path)
}

/** The files on a way from `path` to `goal`, if there is one. */
function findWay(path, goal, seen) {
  for (const next of importsOf(path)) {
    if (next === goal) return [next]
    if (seen.has(next)) continue
    seen.add(next)
    const way = findWay(next, goal, seen)
    if (way) return [next, ...way]
  }
  return undefined
}

export const noCycle = {
  create: (context) => ({
    Program(node) {
      const way = findWay(context.filename, context.filename, new Set())
      if (way) context.report({node, message: `Import cycle: ${way.map((path) => relative('.', path)).join(' > ')}`})
    },
  }),
}
