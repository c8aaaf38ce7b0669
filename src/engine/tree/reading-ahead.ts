import {type Entries, type Pending, type ReadAhead} from '../model/files.js'
import {type Finding, withVerdict} from './finding.js'

/** Small enough that slow calls spread over many threads, and large enough that handing one over costs little. */
const BATCH_FINDINGS = 16

/** How far the walk keeps ahead of the results. */
const BATCHES_AHEAD = 64

/** The files of a finding that are worth reading ahead, if any are. */
export type FilesToRead = (finding: Finding) => Entries | undefined

/** Findings whose files are read by one request. */
class Batch {
  readonly findings: Finding[] = []
  private readonly files: Entries[] = []
  /** For each of `files`, the index of its finding. */
  private readonly owners: number[] = []
  private sameBytes: Pending<readonly boolean[]> | undefined

  add(finding: Finding, files: Entries | undefined): void {
    if (files) {
      this.files.push(files)
      this.owners.push(this.findings.length)
    }
    this.findings.push(finding)
  }

  send(readAhead: ReadAhead): void {
    if (this.files.length > 0) this.sameBytes = readAhead.read(this.files)
  }

  /** The findings, with a verdict for the files that have the same bytes. */
  collect(): Finding[] {
    const {findings, owners} = this
    for (const [index, areSame] of (this.sameBytes?.() ?? []).entries()) {
      const finding = findings[owners[index]]
      if (areSame && finding.verdict === undefined) findings[owners[index]] = withVerdict(finding, 'identical')
    }
    return findings
  }
}

/** Passes a walk's findings on in order, having had their files read. Most pairs of a tree need no more than that. */
export function* readingAhead(
  walk: Iterable<Finding>,
  filesToRead: FilesToRead,
  readAhead: ReadAhead,
): Generator<Finding> {
  const sent: Batch[] = []
  let batch = new Batch()
  for (const finding of walk) {
    const files = filesToRead(finding)
    // With nothing to wait for, a finding goes on at once, and is dealt with while listings are being read.
    if (!files && sent.length === 0 && batch.findings.length === 0) {
      yield finding
      continue
    }

    batch.add(finding, files)
    if (batch.findings.length < BATCH_FINDINGS) continue
    batch.send(readAhead)
    sent.push(batch)
    batch = new Batch()
    const oldest = sent.length > BATCHES_AHEAD ? sent.shift() : undefined
    if (oldest) yield* oldest.collect()
  }

  batch.send(readAhead)
  for (const each of [...sent, batch]) yield* each.collect()
}
