import {type Both} from '../engine/model/both.js'
import {SAME, type Status, TROUBLE, worst} from '../engine/model/status.js'
import {Trouble} from '../engine/model/trouble.js'
import {type Result, statusOf} from '../engine/pair/result.js'
import {type Report} from '../engine/reports/report.js'
import {OutputFailure} from '../platform/terminal/streams.js'

/** Any error as trouble, since one that reached Node or oclif would become status 1: "the files differ". */
export function asTrouble(error: unknown): Trouble {
  if (error instanceof Trouble) return error
  if (error instanceof OutputFailure) return error.trouble
  const message = error instanceof Error ? error.message : String(error)
  if (/allocation failed|could not allocate|out of memory/i.test(message)) return new Trouble({kind: 'memory'})
  return new Trouble({kind: 'internal', detail: message.split('\n')[0]})
}

/** Gives each result to every report, and keeps the exit status. */
export class Reporter {
  status: Status = SAME

  constructor(private readonly reports: readonly Report[]) {}

  begin(operands: Both<string>): void {
    for (const report of this.reports) report.begin?.(operands)
  }

  add(result: Result): void {
    this.status = worst(this.status, statusOf(result))
    let trouble: Trouble | undefined
    for (const report of this.reports) {
      try {
        report.add(result)
      } catch (error) {
        if (!(error instanceof Trouble) || result.verdict === 'trouble') throw error
        trouble ??= error
      }
    }
    if (trouble) this.add({verdict: 'trouble', trouble, relativePath: result.relativePath})
  }

  /** Reports what ended the work on a pair of operands. Only a failure of the output itself is thrown on. */
  fail(error: unknown): void {
    this.status = TROUBLE
    if (error instanceof OutputFailure) throw error
    this.add({verdict: 'trouble', trouble: asTrouble(error)})
  }

  /** A report that can't be finished is trouble for those after it to tell of. */
  end(): void {
    for (const report of this.reports) {
      try {
        report.end(this.status)
      } catch (error) {
        this.fail(error)
      }
    }
  }
}
