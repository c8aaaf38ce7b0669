import {resolve} from 'node:path'
import {build} from 'esbuild'

/** The source knows the compiled kernel only by its types. Its code is where `build.mjs` wrote it. */
const kernel = {
  name: 'kernel',
  setup: (bundler) =>
    bundler.onResolve({filter: /^\.\/binary\.js$/}, () => ({path: resolve('dist/engine/kernel/binary.js')})),
}

/** Joins an entry point and what it imports into one CommonJS file. */
export function bundle(entryPoint, outfile, options) {
  return build({
    bundle: true,
    entryPoints: [entryPoint],
    outfile,
    platform: 'node',
    plugins: [kernel],
    target: 'node20',
    ...options,
  })
}
