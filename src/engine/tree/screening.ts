import {type Both} from '../model/both.js'
import {type Pending, type ReadAhead} from '../model/files.js'
import {type Finding} from './finding.js'

/** Small enough that slow calls spread over many threads, and large enough that handing one over costs little. */
const BATCH_FINDINGS = 16

/** How far the walk keeps ahead of the results. */
const BATCHES_AHEAD = 64

interface Batch {
  readonly findings: Finding[]
  readonly sameBytes: Pending<Uint8Array> | undefined
}

const isScreened = (finding: Finding): finding is Finding & {paths: Both<string>} =>
  finding.verdict === undefined && !finding.absent && !finding.wasScreened

/** Passes a walk's findings on in order, having settled the pairs of small files with the same bytes: most of a tree. */
export function* screened(walk: Iterable<Finding[]>, readAhead: ReadAhead): Generator<Finding[]> {
  const queue: Batch[] = []
  let open: Finding[] = []
  const send = (): void => {
    const pairs = open.filter(isScreened).map(({paths}) => paths)
    queue.push({findings: open, sameBytes: pairs.length > 0 ? readAhead.screen(pairs) : undefined})
    open = []
  }

  for (const findings of walk) {
    // With nothing to wait for, findings go on at once, and are dealt with while listings are being read.
    if (queue.length + open.length === 0 && !findings.some(isScreened)) {
      yield findings
      continue
    }
    for (const finding of findings) {
      if (open.push(finding) < BATCH_FINDINGS) continue
      send()
      if (queue.length > BATCHES_AHEAD) yield* queue.splice(0, 1).map(settle)
    }
  }
  send()
  for (const batch of queue) yield settle(batch)
}

function settle({findings, sameBytes}: Batch): Finding[] {
  if (!sameBytes) return findings
  const flags = sameBytes()
  let next = 0
  return findings.map((finding) =>
    isScreened(finding) && flags[next++] ? {verdict: 'identical', paths: finding.paths, inTree: true} : finding,
  )
}
