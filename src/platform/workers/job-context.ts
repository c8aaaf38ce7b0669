/** What a job is done under, on whichever thread. */
export interface JobContext {
  readonly isWindows: boolean
  /** For how long the job may go on with work that could be left to other jobs. */
  readonly spareMs: number
  /** Called often, however large the files are. */
  readonly onWork: () => void
}
