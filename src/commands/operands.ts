import {type Both, forBoth} from '../engine/model/both.js'
import {type FileStatus, type OpenFile} from '../engine/model/files.js'
import {type Job, type Operand} from '../engine/tree/operands.js'
import {isTerminal, STDIN} from '../platform/terminal/streams.js'
import {features} from './features.js'
import {type CommandLine, operandPairs} from './options/parse.js'
import {type Reporter} from './reporter.js'
import {type Services} from './wiring/services.js'

/** The status of bytes that come from no path. */
export const STREAM: FileStatus = {kind: 'fifo', empty: false, id: undefined}

/** Compares what the command line names. Standard input is read only once it is known to be needed. */
export async function compareOperands(
  commandLine: CommandLine,
  plan: (operands: Both<Operand>) => Job,
  reporter: Reporter,
  services: Services,
): Promise<void> {
  let spool: OpenFile | undefined
  const given = {status: STREAM, file: () => spool as OpenFile}
  const toOperand = (path: string): Operand => (path === '-' ? {path, given} : {path})
  try {
    for (const paths of operandPairs(commandLine)) {
      try {
        const job = plan(forBoth((side) => toOperand(paths[side])))
        if (job.readsGiven) spool ??= await spoolStandardInput(services)
        for (const result of job.results()) reporter.add(result)
      } catch (error) {
        // A second try at standard input would get only what the first left of it.
        if (!spool && Object.values(paths).includes('-')) throw error
        reporter.fail(error)
      }
    }
  } finally {
    spool?.close()
  }
}

function spoolStandardInput({host, onWork, starting}: Services): Promise<OpenFile> {
  starting({paths: {before: '-', after: '-'}, inTree: false})
  // Progress would get in the way of someone who is typing.
  return features.standardInput().spoolStandardInput(host, isTerminal(STDIN) ? (): void => {} : onWork)
}
