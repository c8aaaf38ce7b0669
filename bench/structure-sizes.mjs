// Shows how the time and memory of --structure grow, up to the largest size that the docs promise. It needs GNU time.
// usage: node bench/structure-sizes.mjs [FORMAT]...
import {spawnSync} from 'node:child_process'
import {mkdtempSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {STRUCTURE_FORMATS, writeStructurePair} from './structure-workloads.mjs'

const ADSH = fileURLToPath(new URL('../bin/run.js', import.meta.url))

const chosen = process.argv.slice(2)
const folder = mkdtempSync(join(tmpdir(), 'adsh-diff-bench-'))
try {
  for (const format of chosen.length > 0 ? chosen : STRUCTURE_FORMATS) {
    for (const megabytes of format === 'reg' ? [20, 400] : [20, 100]) {
      writeStructurePair(folder, format, megabytes * 1e6)
      const command = ['-qf', '%e %M', process.execPath, ADSH, 'diff', `--structure=${format}`, 'a', 'b']
      const {status, stdout, stderr} = spawnSync('/usr/bin/time', command, {cwd: folder, encoding: 'utf8'})
      if (status !== 1) throw new Error(`status ${status}: ${stderr}`)
      const [seconds, kilobytes] = stderr.trim().split(' ')
      const changes = stdout.split('\n').length - 1
      console.log(`${format}, ${megabytes} MB: ${seconds} s, ${Math.round(kilobytes / 1024)} MB, ${changes} changes`)
    }
  }
} finally {
  rmSync(folder, {recursive: true})
}
