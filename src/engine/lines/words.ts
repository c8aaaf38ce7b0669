import {type Both, forBoth} from '../model/both.js'
import {findChangedLines} from '../search/search.js'
import {DecodedLines} from '../text/decoded-lines.js'
import {type Stretch} from '../model/range.js'
import {type Text} from '../text/text.js'
import {type Workspace} from '../kernel/workspace.js'

/** Past this size on either side, marks would cost more than they help. */
const MAX_BYTES = 16 * 1024

/** Japanese has no spaces, so a word there is a run of one script. Any other character stands alone. */
const WORD = /[\u3041-\u309f]+|[\u30a1-\u30ff\uff66-\uff9f]+|[\u3005\u3400-\u9fff]+|[\w\xc0-\u1fff]+|[ \t]+|[^]/gu

/** The rising offsets at which marking is turned on and off, in turn. */
export type WordMarks = readonly number[]

export const NO_MARKS: WordMarks = []

interface Words {
  readonly classes: Int32Array
  /** Where each word starts, and where the last one ends. */
  readonly offsets: number[]
  readonly blank: boolean[]
}

export function canMarkWords({before, after}: Both<Stretch>): boolean {
  return before.endOffset - before.startOffset <= MAX_BYTES && after.endOffset - after.startOffset <= MAX_BYTES
}

/** The words that differ between two stretches. None are marked where no word stays, since all would be. */
export function markWords(texts: Both<Text>, stretches: Both<Stretch>, {pulse, tuning}: Workspace): Both<WordMarks> {
  if (!canMarkWords(stretches)) return forBoth(() => NO_MARKS)
  const classes = new Map<string, number>()
  const {before, after} = forBoth((side) => split(texts[side], stretches[side], classes))
  const problem = {before: before.classes, after: after.classes, classCount: classes.size}
  const {removed, added} = findChangedLines(problem, {minimal: false, pulse, tuning})
  const someStay = before.blank.some((blank, word) => !blank && !removed[word])
  return someStay ? {before: edges(before, removed), after: edges(after, added)} : forBoth(() => NO_MARKS)
}

function split(text: Text, {startOffset, endOffset}: Stretch, classes: Map<string, number>): Words {
  const bytes = Buffer.from(text.slice(startOffset, endOffset))
  const decoded = new DecodedLines()
  const words = [...decoded.decode(bytes, text.charset).matchAll(WORD)]
  const starts = [...words.map(({index}) => decoded.byteIndex(index)), bytes.length]
  return {
    classes: Int32Array.from(words, (_, word) => {
      const key = bytes.toString('latin1', starts[word], starts[word + 1])
      if (!classes.has(key)) classes.set(key, classes.size)
      return classes.get(key) ?? 0
    }),
    offsets: starts.map((start) => startOffset + start),
    blank: words.map(([word]) => word.trim() === ''),
  }
}

function edges({offsets}: Words, changed: Uint8Array): WordMarks {
  return offsets.filter((_, word) => (changed[word] ?? 0) !== (changed[word - 1] ?? 0))
}
