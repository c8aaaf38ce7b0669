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
      else copyInto(document.pairs, document.pairs.length, form.pair(result))
    },
    end(status): void {
      Object.assign(document, closing(), {status})
    },
  }
}

/**
 * Sets `parent[key]` to a plain copy of a lazy value. An array or an object is put in its place before it is filled, so
 * that what was read stays if reading fails.
 */
function copyInto(parent: object, key: number | string, value: unknown): void {
  if (value instanceof StoredLine) {
    Reflect.set(parent, key, toLine(value))
  } else if (typeof value !== 'object' || value === null) {
    Reflect.set(parent, key, value)
  } else if (Symbol.iterator in value) {
    const array: unknown[] = []
    Reflect.set(parent, key, array)
    for (const element of value as Iterable<unknown>) copyInto(array, array.length, element)
  } else {
    const object = {}
    Reflect.set(parent, key, object)
    for (const [name, field] of Object.entries(value)) {
      if (field !== undefined) copyInto(object, name, field)
    }
  }
}

function toLine(line: StoredLine): DiffLine {
  const {kind, eol} = line
  const text = line.hasText ? joined((visit) => line.forEachTextPiece(visit)) : null
  if (!line.needsBase64) return {kind, text, eol}
  return {kind, text, base64: joined((visit) => line.forEachBase64Piece(visit)), eol}
}

function joined(forEachPiece: (visit: (piece: string) => void) => void): string {
  let whole = ''
  forEachPiece((piece) => {
    whole += piece
  })
  return whole
}
