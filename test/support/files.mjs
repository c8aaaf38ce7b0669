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

export const decode = (bytes, encoding) => iconv.decode(bytes, encoding)

/** Strings, as UTF-8, and bytes, joined. It serves as a path too: `bytesOf(cwd, '/', encode('設定', 'cp932'))`. */
export const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))

/** A word for bash that stands for any bytes, such as a name in cp932: `$'\x90\xdd'`. */
export const bashWord = (bytes) => `$'${Buffer.from(bytes).toString('hex').replaceAll(/../g, '\\x$&')}'`
