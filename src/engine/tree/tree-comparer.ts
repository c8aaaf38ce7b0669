import {type Both, type Side} from '../model/both.js'
import {type FileComparer} from '../pair/pair-comparer.js'
import {type FileSystem, type OpenFile, type Screen, type Screener} from '../model/ports.js'
import {type Report} from '../reports/report.js'
import {DIFFERENT, SAME, type Status, TROUBLE, worst} from '../model/status.js'
import {memorySource} from '../text/sources.js'
import {Trouble} from '../model/trouble.js'
import {type Finding} from './walk.js'

/** Findings are screened in batches of at least this many: enough that handing one over costs next to nothing. */
const BATCH_FINDINGS = 1000

/** What `-N` puts in the place of a missing file. `patch` takes the epoch to mean that there is none. */
export const ABSENT_FILE: OpenFile = {
  contents: () => memorySource(new Uint8Array(0)),
  modified: () => new Date(0),
  close() {},
}

export interface TreeServices {
  readonly fileSystem: FileSystem
  readonly screener: Screener
  readonly files: FileComparer
  readonly report: Report
  /** Reports trouble that ended one pair. */
  readonly complain: (trouble: Trouble) => void
}

interface Batch {
  readonly findings: Finding[]
  readonly screen: Screen | undefined
}

/** Compares and reports what a walk finds. The walk keeps a batch ahead, so that screening can start on that one. */
export class TreeComparer {
  constructor(private readonly services: TreeServices) {}

  compare(walk: Iterator<Finding[], undefined>): Status {
    let status: Status = SAME
    for (let batch = this.nextBatch(walk); batch.findings.length > 0;) {
      const following = this.nextBatch(walk)
      status = worst(status, this.settleBatch(batch))
      batch = following
    }
    return status
  }

  private nextBatch(walk: Iterator<Finding[], undefined>): Batch {
    const findings: Finding[] = []
    for (let more = walk.next().value; more; more = walk.next().value) {
      for (const finding of more) findings.push(finding)
      if (findings.length >= BATCH_FINDINGS) break
    }

    const {files, screener} = this.services
    const pairs = findings.map((finding) => (finding.kind === 'files' && !finding.absent ? finding.paths : undefined))
    return {findings, screen: files.trustsIdentity ? screener.screen(pairs) : undefined}
  }

  private settleBatch({findings, screen}: Batch): Status {
    const {complain, report} = this.services
    let status: Status = SAME
    for (let index = 0; index < findings.length; index++) {
      const finding = findings[index]
      try {
        if (finding.kind === 'files' && screen?.isIdentical(index)) report.identical(finding.paths)
        else status = worst(status, this.settle(finding))
      } catch (error) {
        if (!(error instanceof Trouble)) throw error
        complain(error)
        status = TROUBLE
      }
    }
    return status
  }

  private settle(finding: Finding): Status {
    const {report} = this.services
    switch (finding.kind) {
      case 'files':
        return this.compareFiles(finding.paths, finding.absent)
      case 'same file':
        report.identical(finding.paths)
        return SAME
      case 'directories':
        report.directories(finding.paths)
        return SAME
      case 'only':
        report.onlyIn(finding.side, finding.directory, finding.name, finding.path)
        return DIFFERENT
      case 'incomparable':
        report.incomparable(finding.paths, finding.statuses)
        return DIFFERENT
      case 'trouble':
        throw finding.trouble
    }
  }

  private compareFiles(paths: Both<string>, absent: Side | undefined): Status {
    const {fileSystem, files} = this.services
    const before = absent === 'before' ? ABSENT_FILE : fileSystem.openRegular(paths.before)
    let after = ABSENT_FILE
    try {
      if (absent !== 'after') after = fileSystem.openRegular(paths.after)
      return files.compare({paths, files: {before, after}, inTree: true})
    } finally {
      before.close()
      after.close()
    }
  }
}
