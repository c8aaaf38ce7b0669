// `--metadata`. It works on the finished results, so no shortcut on the way to them can pass it over.
import {type Both} from '../model/both.js'
import {type Aspect, type Metadata} from '../model/files.js'
import {type MetadataDifference, type Result} from '../pair/result.js'
import {troubleResult} from './finding.js'

export interface MetadataOptions {
  readonly aspects: readonly Aspect[]
  /** Times that are at most this many nanoseconds apart are equal. */
  readonly modifyWindow: bigint
}

const SECOND = 1_000_000_000n

/** In UTC, with as many decimals as it has: `2026-04-01T09:00:00.25Z`. */
function isoTime(nanoseconds: bigint): string {
  const fraction = ((nanoseconds % SECOND) + SECOND) % SECOND
  const seconds = (nanoseconds - fraction) / SECOND
  const date = new Date(1000 * Number(seconds))
  const whole = Number.isNaN(date.getTime()) ? `@${seconds}` : date.toISOString().slice(0, -'.000Z'.length)
  const decimals = `.${String(fraction).padStart(9, '0')}`.replace(/\.?0*$/, '')
  return `${whole}${decimals}Z`
}

function spell(aspect: Aspect, value: bigint | number): string {
  if (aspect === 'mode') return value.toString(8).padStart(4, '0')
  return aspect === 'mtime' ? isoTime(BigInt(value)) : String(value)
}

function differencesOf(metadata: Both<Partial<Metadata>>, options: MetadataOptions): MetadataDifference[] {
  const differences: MetadataDifference[] = []
  for (const aspect of options.aspects) {
    const before = metadata.before[aspect]
    const after = metadata.after[aspect]
    if (before === after || before === undefined || after === undefined) continue
    if (aspect === 'mtime' && distance(BigInt(before), BigInt(after)) <= options.modifyWindow) continue
    differences.push({aspect, before: spell(aspect, before), after: spell(aspect, after)})
  }
  return differences
}

const distance = (first: bigint, second: bigint): bigint => (first < second ? second - first : first - second)

function examine(result: Result, options: MetadataOptions): Result {
  if (!('entries' in result) || result.verdict === 'incomparable') return result
  const {before, after} = result.entries
  if (!before || !after) return result
  try {
    const metadata = differencesOf({before: before.metadata(), after: after.metadata()}, options)
    return metadata.length > 0 ? {...result, metadata} : result
  } catch (error) {
    return troubleResult(error, result.relativePath)
  }
}

/** It wants a result for each pair of directories that was entered, and lets that through only if their metadata differs. */
export function* withMetadata(results: Iterable<Result>, options: MetadataOptions): Generator<Result> {
  for (const result of results) {
    const examined = examine(result, options)
    const saysNothing = examined.verdict === 'directories' && examined.entered && !examined.metadata
    if (!saysNothing) yield examined
  }
}
