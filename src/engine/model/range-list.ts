import {type Both} from './both.js'
import {narrow} from './numbers.js'
import {type LineRange} from './range.js'

/** This many pairs are kept as they are, which is quickest. */
const KEPT_AS_OBJECTS = 1024

const FIELDS = 8
const NO_FIELDS = new Float64Array(0)

/** A list of range pairs. A long one lies outside the JavaScript heap, whose exhaustion is a crash and not an error. */
export class RangeList implements Iterable<Both<LineRange>> {
  length = 0
  private readonly first: Array<Both<LineRange>> = []
  private fields = NO_FIELDS

  push(pair: Both<LineRange>): void {
    const index = this.length
    this.length++
    if (index < KEPT_AS_OBJECTS) this.first.push(pair)
    else this.pushFields((index - KEPT_AS_OBJECTS) * FIELDS, pair)
  }

  private pushFields(at: number, pair: Both<LineRange>): void {
    if (at === this.fields.length) {
      const larger = new Float64Array(2 * at + KEPT_AS_OBJECTS * FIELDS)
      larger.set(this.fields)
      this.fields = larger
    }
    this.store(at, pair.before)
    this.store(at + FIELDS / 2, pair.after)
  }

  at(index: number): Both<LineRange> {
    const at = (index - KEPT_AS_OBJECTS) * FIELDS
    return at < 0 ? this.first[index] : {before: this.load(at), after: this.load(at + FIELDS / 2)}
  }

  [Symbol.iterator](): Iterator<Both<LineRange>> {
    return this.length <= KEPT_AS_OBJECTS ? this.first.values() : this.all()
  }

  private *all(): Iterator<Both<LineRange>> {
    for (let index = 0; index < this.length; index++) yield this.at(index)
  }

  private store(at: number, range: LineRange): void {
    const {fields} = this
    fields[at] = range.start
    fields[at + 1] = range.end
    fields[at + 2] = range.startOffset
    fields[at + 3] = range.endOffset
  }

  private load(at: number): LineRange {
    const {fields} = this
    return {
      start: narrow(fields[at]),
      end: narrow(fields[at + 1]),
      startOffset: narrow(fields[at + 2]),
      endOffset: narrow(fields[at + 3]),
    }
  }
}
