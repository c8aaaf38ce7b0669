// What any thread can do for a walk. Jobs and answers cross between threads as JSON, which keeps every byte of a name.
import {type JobContext} from './job-context.js'
import {doListJob, type ListedPair, type ListJob} from './list-job.js'
import {doReadJob, type ReadAnswer, type ReadJob} from './read-job.js'

export type Job = ListJob | ReadJob

/** What the board carries to a helper. */
export type Request = readonly [job: Job, spareMs: number]

export type AnswerTo<Kind extends Job> = Kind extends ListJob ? ListedPair : ReadAnswer

/** Nothing if a directory can't be listed. The main thread then meets the same trouble in its turn, and reports it. */
export function doJob(job: Job, context: JobContext): AnswerTo<Job> | undefined {
  if (job.kind === 'read') return doReadJob(job, context)
  try {
    return doListJob(job, context)
  } catch {
    return undefined
  }
}
