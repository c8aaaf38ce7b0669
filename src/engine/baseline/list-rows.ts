// The rows of a list of digests: the lines of `sha256sum` and its kin, or of PowerShell's `Get-FileHash | Export-Csv`.
import {type ByteString} from './recorded.js'

export interface Row {
  /** As the row spells it, if it does. */
  readonly algorithm: string | undefined
  /** Hexadecimal digits, if any. */
  readonly digest: string
  readonly path: ByteString
}

/** Nothing if the line is no row. */
export type RowParser = (line: ByteString) => Row | undefined

/** `DIGEST  name`, or `DIGEST *name` for a file that was read as binary. */
const PLAIN = /^([\da-fA-F]+) [ *]([^\0]+)$/

/** `SHA256 (name) = DIGEST` from `--tag` and BSD, or `SHA2-256(name)= DIGEST` from OpenSSL. */
const TAGGED = /^([\w-]+) ?\(([^\0]+)\) ?= ([\da-fA-F]*)$/

const ESCAPES: Readonly<Record<string, string>> = {'\\\\': '\\', '\\n': '\n', '\\r': '\r'}

/** A backslash at the start of the line says that the name has escapes. */
export function parseSumRow(line: ByteString): Row | undefined {
  if (!line.startsWith('\\')) return parseUnescaped(line)
  const row = parseUnescaped(line.slice(1))
  const escapes = row?.path.match(/\\.?/gs) ?? []
  if (!row || !escapes.every((escape) => escape in ESCAPES)) return undefined
  return {...row, path: row.path.replaceAll(/\\./g, (escape) => ESCAPES[escape])}
}

function parseUnescaped(line: ByteString): Row | undefined {
  const plain = PLAIN.exec(line)
  if (plain) return {algorithm: undefined, digest: plain[1], path: plain[2]}
  const tagged = TAGGED.exec(line)
  return tagged ? {algorithm: tagged[1], digest: tagged[3], path: tagged[2]} : undefined
}

/** `-UseCulture` gives a semicolon in much of Europe. */
const SEPARATORS = [',', ';', '\t']

/** The parser of the rows below this line, if it is a header such as `"Algorithm","Hash","Path"`. */
export function csvRowParser(header: ByteString): RowParser | undefined {
  for (const separator of SEPARATORS) {
    const split = fieldSplitter(separator)
    const columns = split(header.toLowerCase()) ?? []
    const [algorithm, digest, path] = ['algorithm', 'hash', 'path'].map((name) => columns.indexOf(name))
    if (digest < 0 || path < 0) continue
    return (line) => {
      const fields = split(line)
      if (fields?.length !== columns.length || /[^\da-f]/i.test(fields[digest]) || line.includes('\0')) return undefined
      return {algorithm: algorithm < 0 ? undefined : fields[algorithm], digest: fields[digest], path: fields[path]}
    }
  }
  return undefined
}

/** Splits a line into fields, quoted or not. Gives nothing if a quote is out of place. */
function fieldSplitter(separator: string): (line: ByteString) => ByteString[] | undefined {
  const field = new RegExp(`(?:"([^"]*(?:""[^"]*)*)"|([^"${separator}]*))(${separator}|$)`, 'gy')
  return (line) => {
    const fields: ByteString[] = []
    for (const [, quoted, bare, end] of line.matchAll(field)) {
      fields.push(bare ?? quoted.replaceAll('""', '"'))
      if (end === '') return fields
    }
    return undefined
  }
}
