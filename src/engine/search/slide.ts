// A block of changed lines can often stand in several places: among repeated lines, removing the first or the last
// comes to the same. Sliding picks the place that GNU diff picks, and joins blocks that can be made to touch.
import {countUnmarked, type Marks, type Problem} from './problem.js'

/** The changed lines, perhaps none, between two neighbouring unchanged lines of one side. */
class Block {
  start = 0
  end = 0

  constructor(
    private readonly lines: Int32Array,
    readonly marks: Uint8Array,
  ) {
    this.growDown()
  }

  get length(): number {
    return this.end - this.start
  }

  get isLast(): boolean {
    return this.end === this.marks.length
  }

  /** Becomes the block after the next `count` unchanged lines, which must follow one another. */
  next(count = 1): void {
    this.start = this.end += count
    this.growDown()
  }

  previous(): void {
    this.end = --this.start
    this.growUp()
  }

  slideUp(): boolean {
    if (this.start === 0 || this.lines[this.start - 1] !== this.lines[this.end - 1]) return false
    this.marks[--this.start] = 1
    this.marks[--this.end] = 0
    this.growUp()
    return true
  }

  slideDown(): boolean {
    if (this.isLast || this.lines[this.start] !== this.lines[this.end]) return false
    this.marks[this.start++] = 0
    this.marks[this.end++] = 1
    this.growDown()
    return true
  }

  private growUp(): void {
    while (this.start > 0 && this.marks[this.start - 1]) this.start--
  }

  private growDown(): void {
    while (!this.isLast && this.marks[this.end]) this.end++
  }
}

export function slideBlocks({before, after}: Problem, {removed, added}: Marks): void {
  slideSide(new Block(before, removed), new Block(after, added))
  slideSide(new Block(after, added), new Block(before, removed))
}

/** `facing` is always the other side's block between the same two unchanged lines. */
function slideSide(block: Block, facing: Block): void {
  for (;;) {
    if (block.length > 0) settle(block, facing)
    if (block.isLast) return
    const unchanged = countUnmarked(block.marks, block.end, facing.marks, facing.end)
    block.next(unchanged)
    facing.next(unchanged)
  }
}

/** Leaves a block at the lowest place where it faces a change, or failing that as low as it goes. */
function settle(block: Block, facing: Block): void {
  let length: number
  let canFaceChange: boolean
  do {
    length = block.length
    while (block.slideUp()) facing.previous()
    canFaceChange = facing.length > 0
    while (block.slideDown()) {
      facing.next()
      canFaceChange ||= facing.length > 0
    }
  } while (block.length !== length)

  while (canFaceChange && facing.length === 0 && block.slideUp()) facing.previous()
}
