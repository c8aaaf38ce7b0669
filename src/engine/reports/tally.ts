import {SAME} from '../model/status.js'
import {type Result, statusOf} from '../pair/result.js'
import {type DiffSummary} from './json/form.js'
import {type Report} from './report.js'

/** The lines that a result removes and adds, as far as they were looked for. */
export function linesOf(result: Result): Readonly<{removed: number; added: number}> {
  const totals = result.verdict === 'different' ? result.differences?.totals() : undefined
  return totals ?? {removed: 0, added: 0}
}

/** Counts the results. Counting lines ends their search, so it must see each result after the reports that print it. */
export class Tally implements Report {
  readonly counts: DiffSummary = {
    identical: 0,
    different: 0,
    onlyBefore: 0,
    onlyAfter: 0,
    errors: 0,
    removed: 0,
    added: 0,
  }
  /** Whether the command line was at fault, so that nothing was compared. */
  misused = false

  add(result: Result): void {
    const {counts} = this
    if (result.verdict === 'trouble') {
      counts.errors++
      this.misused ||= result.trouble.fault.kind === 'usage'
    } else if (result.verdict === 'only') {
      counts[result.side === 'before' ? 'onlyBefore' : 'onlyAfter']++
    } else if (statusOf(result) !== SAME) {
      const {removed, added} = linesOf(result)
      counts.different++
      counts.removed += removed
      counts.added += added
    } else if (result.verdict === 'identical') {
      counts.identical++
    }
  }

  end(): void {}
}
