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
      if (result.verdict === 'trouble') {
        errors.push(form.error(result.trouble))
        return
      }
      output.ascii(separator)
      separator = ',\n'
      write(form.pair(result), output)
    },
    end(status): void {
      const lastFields = withoutDelimiters(asciiJson({errors, ...closing(), status}))
      output.ascii(`],${lastFields}}\n`)
    },
  }
}

/** JSON in ASCII, which reads the same under any code page. */
function asciiJson(value: unknown): string {
  return JSON.stringify(value).replaceAll(/[\x7f-\uffff]+/g, escapeUnits)
}

/** A string without its quotes, or an object without its braces. */
const withoutDelimiters = (json: string): string => json.slice(1, -1)

/** Writes `open`, the body and `close`. It closes even if the body fails, so the document stays well-formed. */
function enclose(output: Output, open: string, close: string, writeBody: () => void): void {
  output.ascii(open)
  try {
    writeBody()
  } finally {
    output.ascii(close)
  }
}

/** Whether a value holds a generator or a stored line, which `JSON.stringify` can't write. An array never does. */
function isLazy(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false
  return value instanceof StoredLine || Symbol.iterator in value || Object.values(value).some(isLazy)
}

function write(value: unknown, output: Output): void {
  if (value instanceof StoredLine) writeLine(value, output)
  else if (!isLazy(value)) output.ascii(asciiJson(value))
  else if (Symbol.iterator in value) writeElements(value as Iterable<unknown>, output)
  else writeFields(value, output)
}

/** Each element starts a line. */
function writeElements(elements: Iterable<unknown>, output: Output): void {
  enclose(output, '[', ']', () => {
    let separator = '\n'
    for (const element of elements) {
      output.ascii(separator)
      separator = ',\n'
      write(element, output)
    }
  })
}

function writeFields(object: object, output: Output): void {
  enclose(output, '{', '}', () => {
    let separator = ''
    for (const [key, field] of Object.entries(object)) {
      if (field === undefined) continue
      output.ascii(`${separator}"${key}":`)
      separator = ','
      write(field, output)
    }
  })
}

function writeLine(line: StoredLine, output: Output): void {
  enclose(output, `{"kind":"${line.kind}","text":`, `,"eol":${JSON.stringify(line.eol)}}`, () => {
    if (line.hasText) writeText(line, output)
    else output.ascii('null')
    if (line.needsBase64) writeBase64(line, output)
  })
}

function writeText(line: StoredLine, output: Output): void {
  enclose(output, '"', '"', () => {
    line.forEachTextPiece((piece) => output.ascii(withoutDelimiters(asciiJson(piece))))
  })
}

function writeBase64(line: StoredLine, output: Output): void {
  enclose(output, ',"base64":"', '"', () => {
    line.forEachBase64Piece((piece) => output.ascii(piece))
  })
}
