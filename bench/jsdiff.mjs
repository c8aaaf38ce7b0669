// jsdiff as a command: `jsdiff.mjs -u[iw] A B`.
import {readFileSync, writeFileSync} from 'node:fs'
import {createTwoFilesPatch} from 'diff'

const [options, a, b] = process.argv.slice(2)
const patch = createTwoFilesPatch(a, b, readFileSync(a, 'utf8'), readFileSync(b, 'utf8'), '', '', {
  context: 3,
  ignoreCase: options.includes('i'),
  ignoreWhitespace: options.includes('w'),
})
writeFileSync(1, patch)
process.exitCode = patch.includes('\n@@ ') ? 1 : 0
