import {type Report} from '../report.js'
import {type JsonForm} from './document.js'
import {type DiffDocument, type DiffLine} from './form.js'
import {StoredLine} from './stored-line.js'
import {type Closing} from './writer.js'

/** Builds the document that `writer.ts` would write. It is complete once the report has ended. */
export function valueReport(form: JsonForm, closing: Closing): Report & {readonly document: DiffDocument} {
  const document: DiffDocument = {version: 1, pairs: [], errors: [], status: 0}
  return {
    document,
    add(result): void {
      if (result.verdict === 'trouble') document.errors.push(form.error(result.trouble))
      else build(form.pair(result), document.pairs, document.pairs.length)
    },
    end: (status) => void Object.assign(document, closing(), {status}),
  }
}

/** Puts a value in its place before filling it, so that what was read stays if reading fails. */
function build(value: unknown, parent: object, key: number | string): void {
  if (value instanceof StoredLine) return void Reflect.set(parent, key, toLine(value))
  if (typeof value !== 'object' || value === null) return void Reflect.set(parent, key, value)

  if (Symbol.iterator in value) {
    const array: unknown[] = []
    Reflect.set(parent, key, array)
    for (const element of value as Iterable<unknown>) build(element, array, array.length)
  } else {
    const object = {}
    Reflect.set(parent, key, object)
    for (const [name, field] of Object.entries(value)) if (field !== undefined) build(field, object, name)
  }
}

function toLine(stored: StoredLine): DiffLine {
  const {kind, eol, valid, reversible} = stored
  let text = ''
  let base64 = ''
  if (valid) stored.forEachTextPiece((piece) => (text += piece))
  if (reversible) return {kind, text, eol}
  stored.forEachBase64Piece((piece) => (base64 += piece))
  return {kind, text: valid ? text : null, base64, eol}
}
