/** What a job is done under, on whichever thread. */
export interface JobContext {
  readonly isWindows: boolean
  /** For how long the job may go on with work that could be left to other jobs. */
  readonly spareMs: number
  /** Called after each step, however large the files are, with its calls that named a path: the slow ones on a share. */
  readonly onStep: (calls: number) => void
}
