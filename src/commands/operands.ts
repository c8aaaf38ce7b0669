import {forBoth} from '../engine/model/both.js'
import {type Entry, type OpenFile} from '../engine/model/files.js'
import {isSpecial} from '../engine/tree/finding.js'
import {type Operand} from '../engine/tree/operands.js'
import {givenEntry} from '../platform/fs/given-entry.js'
import {orNothing} from '../platform/fs/system-errors.js'
import {isTerminal, STDIN} from '../platform/terminal/streams.js'
import {features} from './features.js'
import {type CommandLine, operandPairs} from './options/parse.js'
import {type Reporter} from './reporter.js'
import {type Planner} from './setup/plan.js'
import {type Services} from './wiring/services.js'

/** The operands that can be read only once. Each is read when it is first needed, and kept for every pair. */
class Streams {
  private spool: OpenFile | undefined
  private readonly standardInput = givenEntry('-', () => this.spool as OpenFile)
  /** By file id, since `/dev/stdin` and `/dev/fd/0` are one pipe. */
  private readonly pipes = new Map<string, OpenFile>()

  constructor(
    private readonly services: Services,
    private readonly keepsPipes: boolean,
  ) {}

  /** Whether standard input is among the entries, and has not been read to its end. */
  awaits(entries: ReadonlyArray<Entry | undefined>): boolean {
    return !this.spool && entries.includes(this.standardInput)
  }

  operand(path: string): Operand {
    if (path === '-') return {path, given: this.standardInput}
    return {path, given: this.keepsPipes ? this.pipeAt(path) : undefined}
  }

  async spoolStandardInput(): Promise<void> {
    const {host, onWork, starting} = this.services
    starting({paths: {before: '-', after: '-'}, inTree: false})
    // Progress would get in the way of someone who is typing.
    this.spool = await features.standardInput().spoolStandardInput(host, isTerminal(STDIN) ? (): void => {} : onWork)
  }

  close(): void {
    this.spool?.close()
    for (const pipe of this.pipes.values()) pipe.close()
  }

  /** Nothing for anything else, and for a path that is trouble, which the plan will find. */
  private pipeAt(path: string): Entry | undefined {
    const entry = this.services.disk.entryAt(path)
    const status = orNothing(() => entry.status())
    if (!status || !isSpecial(status)) return undefined
    const id = status.id ?? path
    const open = (): OpenFile => {
      const file = this.pipes.get(id) ?? entry.open()
      this.pipes.set(id, file)
      return file
    }
    return {...givenEntry(path, open, status), name: entry.name, metadata: () => entry.metadata()}
  }
}

/** Compares what the command line names. */
export async function compareOperands(
  commandLine: CommandLine,
  planner: Planner,
  reporter: Reporter,
  services: Services,
): Promise<void> {
  const pairs = operandPairs(commandLine)
  const streams = new Streams(services, pairs.length > 1)
  try {
    for (const paths of pairs) {
      const operands = forBoth((side) => streams.operand(paths[side]))
      reporter.begin(paths)
      try {
        const plan = planner(operands)
        if (streams.awaits(plan.opens)) await streams.spoolStandardInput()
        for (const result of plan.results()) reporter.add(result)
      } catch (error) {
        // A second try at standard input would get only what the first left of it.
        if (streams.awaits([operands.before.given, operands.after.given])) throw error
        reporter.fail(error)
      }
    }
  } finally {
    streams.close()
  }
}
