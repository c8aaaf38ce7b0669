import fc from 'fast-check'
import {SCRIPT, WASM} from './kernels.mjs'

/** Checks a property on seeded inputs. `SEED` and `RUNS_FACTOR` in the environment make a longer hunt. */
export function forAll(arbitraries, numRuns, predicate) {
  const {RUNS_FACTOR = 1, SEED = 20_110_512} = process.env
  const property = fc.asyncProperty(fc.record(arbitraries), async (values) => {
    await predicate(values)
  })
  return fc.assert(property, {numRuns: numRuns * Number(RUNS_FACTOR), seed: Number(SEED), includeErrorInReport: true})
}

const edited = (line) =>
  fc
    .array(fc.tuple(line, fc.nat(11), line), {maxLength: 60, size: 'max'})
    .map((rows) => [
      rows.map(([old]) => old),
      rows.flatMap(([old, dice, fresh]) => [[], [fresh], [old, fresh]][dice] ?? [old]),
    ])

const unrelated = (line) => fc.tuple(...[0, 1].map(() => fc.array(line, {maxLength: 25, size: 'max'})))

const moved = (line) =>
  fc
    .tuple(fc.array(line, {maxLength: 60, size: 'max'}), fc.nat(60), fc.nat(60))
    .map(([rows, from, to]) => [rows, [...rows.slice(from), ...rows.slice(0, to)]])

/** Two texts of these lines: one an edit of the other, rearranged, or unrelated. Either may lack its last LF. */
export function pairOf(line) {
  const text = (rows, dice) => rows.join('\n') + (rows.length > 0 && dice > 0 ? '\n' : '')
  return fc
    .tuple(fc.oneof(edited(line), edited(line), unrelated(line), moved(line)), fc.nat(4), fc.nat(4))
    .map(([[a, b], first, second]) => ({a: text(a, first), b: text(b, second)}))
}

export const lineOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), {maxLength, size: 'max'}).map((parts) => parts.join(''))

export const FEW_LINES = fc.constantFrom('a', 'b', 'c', '')

export const MIXED_LINES = fc.oneof(
  FEW_LINES,
  lineOf(['a', 'A', ' ', '\t', '\r', '設', 'é', 'long words, longer than a vector'], 4),
)

const small = (min, max) => fc.integer({min, max})

export const KERNELS = fc.boolean().map((simd) => (simd ? WASM : SCRIPT))

/** Windows of a few bytes. They change no result. */
export const TINY_WINDOWS = fc.record({windowBytes: small(1, 40), keyBytes: small(1, 20), outputBytes: small(1, 9)})

/** These also put small inputs through the survey, the review and the inexact searches. */
export const TINY_EVERYTHING = fc
  .tuple(
    TINY_WINDOWS,
    fc.record({
      wholeBytes: fc.constantFrom(0, 0, 1e6),
      runLines: small(1, 4),
      denseLines: small(1, 20),
      doubtedLines: small(0, 20),
      joinedLines: small(0, 200),
      exactEdits: small(1, 4),
      sparePairs: fc.constantFrom(-1e6, 100),
      beamRadius: small(1, 9),
      tileCells: small(1, 200),
    }),
  )
  .map(([windows, rest]) => ({...windows, ...rest}))
