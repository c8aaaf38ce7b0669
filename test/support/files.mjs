import {mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import iconv from 'iconv-lite'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

const home = mkdtempSync(join(tmpdir(), 'adsh-diff-test-'))
process.on('exit', () => rmSync(home, {force: true, recursive: true}))

/** Writes files into a folder. A name that ends in a slash makes a directory. */
export function write(directory, files) {
  for (const [name, contents] of Object.entries(files)) {
    const path = join(directory, name)
    mkdirSync(name.endsWith('/') ? path : dirname(path), {recursive: true})
    if (!name.endsWith('/')) writeFileSync(path, contents)
  }
  return directory
}

/** A new folder holding these files. It goes when the test process ends. */
export const folder = (files = {}) => write(mkdtempSync(join(home, 'case-')), files)

export const lines = (...rows) => rows.map((row) => `${row}\n`).join('')

export const numbered = (count, line = (index) => index + 1) =>
  Array.from({length: count}, (_, index) => `${line(index)}\n`).join('')

/** One byte for each character. */
export const raw = (text) => Buffer.from(text, 'latin1')

export const encode = (text, encoding) => iconv.encode(text, encoding)
