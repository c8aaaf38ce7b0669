import {escapeUnits} from '../../text/quote.js'
import {type Output} from '../output.js'
import {type Report} from '../report.js'
import {type JsonForm} from './document.js'
import {type DiffDocument, type DiffError} from './form.js'
import {StoredLine} from './stored-line.js'

/** The fields that follow `pairs`, and are known only at the end. */
export type Closing = () => Pick<DiffDocument, 'summary'>

/** Writes a `DiffDocument` as the results come. Only the errors are kept until the end. */
export function jsonReport(form: JsonForm, output: Output, closing: Closing): Report {
  const errors: DiffError[] = []
  let separator = '\n'
  output.ascii('{"version":1,"pairs":[')
  return {
    add(result): void {
      if (result.verdict === 'trouble') return void errors.push(form.error(result.trouble))
      output.ascii(separator)
      separator = ',\n'
      write(form.pair(result), output)
    },
    end: (status) => output.ascii(`],${asciiJson({errors, ...closing(), status}).slice(1)}\n`),
  }
}

/** JSON in ASCII, which reads the same under any code page. */
function asciiJson(value: unknown): string {
  return JSON.stringify(value).replaceAll(/[\x7f-\uffff]+/g, escapeUnits)
}

/** Writes `open`, the body and `close`. It closes even if the body fails, so the document stays well-formed. */
function enclose(output: Output, open: string, close: string, writeBody: () => void): void {
  output.ascii(open)
  try {
    writeBody()
  } finally {
    output.ascii(close)
  }
}

function isLazy(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false
  return value instanceof StoredLine || Symbol.iterator in value || Object.values(value).some(isLazy)
}

/** Each element of a generator starts a line. */
function write(value: unknown, output: Output): void {
  if (value instanceof StoredLine) return writeLine(value, output)
  if (!isLazy(value)) return output.ascii(asciiJson(value))

  let separator = ''
  if (Symbol.iterator in value) {
    return enclose(output, '[', ']', () => {
      for (const element of value as Iterable<unknown>) {
        output.ascii(`${separator}\n`)
        separator = ','
        write(element, output)
      }
    })
  }
  enclose(output, '{', '}', () => {
    for (const [key, field] of Object.entries(value)) {
      if (field === undefined) continue
      output.ascii(`${separator}"${key}":`)
      separator = ','
      write(field, output)
    }
  })
}

function writeLine(line: StoredLine, output: Output): void {
  enclose(output, `{"kind":"${line.kind}","text":`, `,"eol":${JSON.stringify(line.eol)}}`, () => {
    if (line.valid)
      enclose(output, '"', '"', () => line.forEachTextPiece((piece) => output.ascii(asciiJson(piece).slice(1, -1))))
    else output.ascii('null')
    if (!line.reversible)
      enclose(output, ',"base64":"', '"', () => line.forEachBase64Piece((piece) => output.ascii(piece)))
  })
}
