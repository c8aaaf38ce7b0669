// Times baselines of a million entries, and gives their peak memory. It needs GNU time and about 400 MB of disk.
// usage: node bench/baseline-million.mjs [FILES-PER-FOLDER]
import {spawnSync} from 'node:child_process'
import {linkSync, mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'

const FILES = 1_000_000
const ADSH = fileURLToPath(new URL('../bin/run.js', import.meta.url))

/** Hard links spare the disk a million inodes. ext4 allows a file 65,000. */
const LINKS_PER_FILE = 50_000

function makeTree(top, filesPerFolder) {
  let original
  for (let index = 0; index < FILES; index++) {
    const folder = join(top, `module-${Math.floor(index / filesPerFolder)}`)
    if (index % filesPerFolder === 0) mkdirSync(folder, {recursive: true})
    const path = join(folder, `component-${index}.properties`)
    if (index % LINKS_PER_FILE === 0) {
      writeFileSync(path, `key=${index}\n`)
      original = path
    } else {
      linkSync(original, path)
    }
  }
}

function measure(cwd, args) {
  const command = [process.execPath, ADSH, 'diff', ...args.split(' ')]
  const {status, stderr} = spawnSync('time', ['-f', '%e %M', ...command], {cwd, encoding: 'utf8'})
  if (status !== 0) throw new Error(`${args}: status ${status}\n${stderr}`)
  const [seconds, kibibytes] = stderr.trim().split(' ')
  console.log(`${args.padEnd(48)} ${seconds.padStart(6)} s ${Math.round((kibibytes * 1024) / 1e6)} MB`)
}

const home = mkdtempSync(join(tmpdir(), 'adsh-diff-million-'))
try {
  makeTree(join(home, 'tree'), Number(process.argv[2] ?? 100))
  measure(home, '--save-baseline base tree')
  measure(home, '--baseline base tree')
  measure(home, '--baseline base --metadata base')
} finally {
  rmSync(home, {recursive: true})
}
