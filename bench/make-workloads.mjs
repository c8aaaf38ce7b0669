// Writes DIR/NAME/a and DIR/NAME/b for each workload named, or for all.
import {join} from 'node:path'
import {parseArgs} from 'node:util'
import {makeWorkload, WORKLOADS} from './workloads.mjs'

const {positionals, values} = parseArgs({
  allowPositionals: true,
  options: {scale: {type: 'string', default: '1'}, seed: {type: 'string', default: '1'}},
})
const [directory, ...names] = positionals

if (!directory || names.some((name) => !Object.hasOwn(WORKLOADS, name))) {
  console.error(`usage: make-workloads.mjs DIR [--seed N] [--scale X] [${Object.keys(WORKLOADS).join('|')}]...`)
  process.exit(2)
}

for (const name of names.length > 0 ? names : Object.keys(WORKLOADS)) {
  makeWorkload(name, join(directory, name), {scale: Number(values.scale), seed: Number(values.seed)})
}
