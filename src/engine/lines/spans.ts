import {withRoom} from '../model/numbers.js'

/** Stretches of a string, in order and apart. Its memory serves one string after another. */
export class Spans {
  /** Up to `length`: where each starts and where it ends, in turn. */
  edges: Int32Array = new Int32Array(0)
  length = 0

  /** It may not start before the last one does, and joins that if they touch. */
  add(start: number, end: number): void {
    const {length} = this
    if (length > 0 && start <= this.edges[length - 1]) {
      this.edges[length - 1] = Math.max(this.edges[length - 1], end)
    } else {
      if (length + 2 > this.edges.length) this.edges = withRoom(this.edges, length + 2)
      this.edges[length] = start
      this.edges[length + 1] = end
      this.length += 2
    }
  }

  /** Becomes all that either of two others covers. */
  unite(first: Spans, second: Spans): void {
    this.length = 0
    let a = 0
    let b = 0
    while (a < first.length || b < second.length) {
      const takesFirst = b === second.length || (a < first.length && first.edges[a] <= second.edges[b])
      if (takesFirst) {
        this.add(first.edges[a], first.edges[a + 1])
        a += 2
      } else {
        this.add(second.edges[b], second.edges[b + 1])
        b += 2
      }
    }
  }
}
