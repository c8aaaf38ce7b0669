import {type Workspace} from '../../kernel/workspace.js'
import {edgesUpTo, type WordMarks} from '../../lines/words.js'
import {type Text} from '../../text/text.js'
import {type Output} from '../output.js'

// See `paintLines` in the kernel.
const STYLE_INTS = 20
const OPENING = 16
const CLOSING = 48
const MAX_ESCAPE_BYTES = 32

const MAX_EDGES = 16 * 1024

/** Has the kernel paint the lines that need nothing but colour. `Printer` paints the others, to the same rules. */
export class QuickPainter {
  private readonly style: Int32Array
  private readonly edges: Float64Array
  private marks: WordMarks | undefined

  constructor(
    private readonly workspace: Workspace,
    private readonly output: Output,
    private readonly guarded: boolean,
  ) {
    this.style = workspace.reserveInts(STYLE_INTS)
    this.edges = new Float64Array(this.style.buffer, workspace.reserve(8 * MAX_EDGES), MAX_EDGES)
  }

  /** Returns the offset of the first line that it left. */
  paint(text: Text, offset: number, endOffset: number, opening: string, closing: string, marks: WordMarks): number {
    const {edges, style} = this
    const {kernel} = this.workspace
    if (Math.max(opening.length, closing.length) > MAX_ESCAPE_BYTES || marks.length >= MAX_EDGES) return offset
    style[0] = this.store(opening, OPENING)
    style[1] = this.store(closing, CLOSING)
    if (marks !== this.marks) {
      this.marks = marks
      edges.set(marks)
      edges[marks.length] = Infinity
    }

    const at = text.seek(offset)
    const end = at + text.ahead(offset, endOffset)
    const edge = edgesUpTo(marks, offset)
    this.output.fill((to, limit) =>
      kernel.paintLines(at, end, to, limit, style.byteOffset, edges.byteOffset, offset - at, edge, this.guarded),
    )
    return offset + kernel.stoppedAt() - at
  }

  private store(escape: string, place: number): number {
    const {memory} = this.workspace.kernel
    const address = this.style.byteOffset + place
    for (let index = 0; index < escape.length; index++) memory[address + index] = escape.charCodeAt(index)
    return escape.length
  }
}
