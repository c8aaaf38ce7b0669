import {SAME, type Status, TROUBLE} from '../engine/model/status.js'
import {Trouble} from '../engine/model/trouble.js'
import {restoreRawArguments} from '../platform/fs/raw-names.js'
import {OutputFailure} from '../platform/terminal/streams.js'
import {namedCharset} from './encodings.js'
import {compareOperands} from './operands.js'
import {type CommandLine, parse} from './options/parse.js'
import {createReport} from './reporting.js'
import {createRun, type Run, type Surroundings, thisProcess} from './run-context.js'
import {USAGE, UsageError} from './usage.js'
import {wire} from './wiring.js'

/**
 * One run of the command, the same in every home. It never throws: an exception that reached Node or oclif would
 * become status 1, which means that the files differ.
 */
export async function runDiff(
  argv: readonly string[],
  showHelp: () => Promise<void> | void,
  surroundings: Surroundings = thisProcess(),
): Promise<Status> {
  let run: Run | undefined
  try {
    const commandLine = parse(restoreRawArguments(argv))
    if (commandLine.settings.help) {
      await showHelp()
      return SAME
    }

    const charset = namedCharset(commandLine.settings, surroundings.host)
    const misnamed = charset instanceof UsageError
    run = createRun(surroundings, misnamed ? undefined : charset)
    return await compare({...commandLine, fault: commandLine.fault ?? (misnamed ? charset : undefined)}, run)
  } catch (error) {
    run?.messages.progress.erase()
    if (!(error instanceof OutputFailure && error.quiet))
      surroundings.stderr.write(Buffer.from(`diff: ${explain(error).message}\n`))
    return TROUBLE
  }
}

async function compare(commandLine: CommandLine, run: Run): Promise<Status> {
  const {messages, output} = run
  const report = await createReport(commandLine, run)
  const complain = (trouble: Trouble): void => {
    report.trouble(trouble)
    messages.say(trouble.message, trouble instanceof UsageError ? USAGE : '')
  }

  let status: Status = TROUBLE
  try {
    if (commandLine.fault) throw commandLine.fault
    status = await compareOperands(commandLine.operands, wire(commandLine.settings, run, report, complain))
  } catch (error) {
    if (error instanceof OutputFailure) throw error
    complain(explain(error))
  }

  report.end(status)
  output.flush()
  messages.progress.erase()
  return status
}

function explain(error: unknown): Trouble {
  if (error instanceof Trouble) return error
  const message = error instanceof Error ? error.message : String(error)
  if (error instanceof OutputFailure) return new Trouble(message)
  if (/allocation failed|could not allocate|out of memory/i.test(message)) return new Trouble('memory exhausted')
  return new Trouble(`internal error: ${message.split('\n')[0]}`)
}
