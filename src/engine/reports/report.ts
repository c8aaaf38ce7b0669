import {type Both} from '../model/both.js'
import {type Status} from '../model/status.js'
import {type Result} from '../pair/result.js'

/** Reads the results of a run, in order. Any number of reports can read the same run. */
export interface Report {
  /** The results that follow are those of these operands. */
  begin?(operands: Both<string>): void
  /** Reading a result's lines may throw a `Trouble`. The report stays well-formed, and is given that as a result. */
  add(result: Result): void
  end(status: Status): void
}
