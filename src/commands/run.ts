import {type ByteSink} from '../engine/model/ports.js'
import {SAME, type Status, TROUBLE} from '../engine/model/status.js'
import {Trouble} from '../engine/model/trouble.js'
import {Output} from '../engine/reports/output.js'
import {addressSpaceLeft} from '../platform/address-space.js'
import {stopInlining} from '../platform/compiler.js'
import {restoreRawArguments} from '../platform/fs/raw-names.js'
import {leaveTerminalToPager} from '../platform/terminal/pager.js'
import {isTerminal, OutputFailure, STDOUT} from '../platform/terminal/streams.js'
import {ErrorStream} from './error-stream.js'
import {features} from './features.js'
import {catalogueFor} from './messages/catalogue.js'
import {describeTrouble} from './messages/errors.js'
import {type Catalogue} from './messages/words.js'
import {Notices} from './notices.js'
import {compareOperands} from './operands.js'
import {comparesRecords} from './options/derived.js'
import {type CommandLine, parse} from './options/parse.js'
import {type Settings} from './options/table.js'
import {asTrouble, Reporter} from './reporter.js'
import {type Surroundings, thisProcess} from './surroundings.js'
import {findLocale, type Locale} from './wiring/local.js'
import {createPlanner, exclusionsOf} from './setup/plan.js'
import {createReporting} from './setup/reports.js'
import {conclude, createServices} from './setup/services.js'
import {type Services} from './wiring/services.js'

/** With fewer addresses than this to spare, a run might use them up; and with under the second, so might its refusal. */
const SAFE_ADDRESS_BYTES = 8 * 2 ** 30
const LEAST_ADDRESS_BYTES = 16 * 2 ** 20

const MUCH_OUTPUT_BYTES = 100_000

/** One run of the command, however it was started. `command` is its name in help. It never throws. */
export async function runDiff(
  givenArgv: readonly string[],
  command: string,
  {ownsProcess = false} = {},
): Promise<Status> {
  const surroundings = {...thisProcess(), ownsProcess}
  try {
    const argv = restoreRawArguments(givenArgv)
    const left = addressSpaceLeft()
    if (left >= SAFE_ADDRESS_BYTES) return await runHere(argv, command, surroundings)
    if (left < LEAST_ADDRESS_BYTES) throw new Trouble({kind: 'memory'})
    leaveTerminalToPager(surroundings.host)
    return await features.capped().runApart(argv, command)
  } catch (error) {
    return giveUp(error, surroundings)
  }
}

function giveUp(error: unknown, {stderr}: Surroundings): Status {
  const quiet = error instanceof OutputFailure && error.quiet
  if (!quiet) stderr.write(Buffer.from(`diff: ${describeTrouble(asTrouble(error))}\n`))
  return TROUBLE
}

export async function runHere(argv: readonly string[], command: string, surroundings = thisProcess()): Promise<Status> {
  const {host, stdout} = surroundings
  let errors: ErrorStream | undefined
  try {
    leaveTerminalToPager(host)
    const commandLine = parse(argv)
    const {fault, ...locale} = findLocale(commandLine.settings, host)
    const catalogue = catalogueFor(host, locale.local)
    if (commandLine.settings.help) {
      stdout.write(await features.help().helpBytes(command, catalogue, locale))
      return SAME
    }

    if (commandLine.settings.version) {
      stdout.write(Buffer.from(`diff (adsh-diff) ${features.version().VERSION}\n`))
      return SAME
    }

    errors = new ErrorStream(surroundings, locale, catalogue)
    const context = {...surroundings, ...locale, catalogue, command, errors}
    return await work({...commandLine, fault: commandLine.fault ?? fault}, context)
  } catch (error) {
    errors?.progress.erase()
    return giveUp(error, surroundings)
  }
}

/** All that is known of a run before its files are looked at. */
interface RunContext extends Locale, Surroundings {
  readonly command: string
  readonly catalogue: Catalogue
  readonly errors: ErrorStream
}

async function work(commandLine: CommandLine, context: RunContext): Promise<Status> {
  const {catalogue, command, errors} = context
  const {settings} = commandLine
  const {services, output} = connectToStreams(commandLine, context)
  const {reports, needs, fault} = await createReporting(commandLine, output, {...services, catalogue, command})
  const reporter = new Reporter([...reports, errors.asReport(services.notifier)])
  try {
    if (fault) throw fault
    if (settings.saveBaseline === undefined) {
      await compareOperands(commandLine, createPlanner(settings, needs, services), reporter, services)
    } else {
      await save(settings.saveBaseline, commandLine, services, context)
    }
    conclude(services, reporter.status)
  } catch (error) {
    reporter.fail(error)
  }

  reporter.end()
  output.flush()
  errors.progress.erase()
  return reporter.status
}

function save(path: string, {operands, settings}: CommandLine, services: Services, context: RunContext): Promise<void> {
  context.errors.isSaving = true
  const exclusions = exclusionsOf(settings, services)
  const saving = {path, directory: operands[0], settings, exclusions, standardOutput: outputSink(context)}
  return features.saveBaseline().saveBaseline(saving, services)
}

/** Standard output, for which the progress line makes way. */
function outputSink({errors, stdout}: RunContext): ByteSink {
  return {
    write(bytes): void {
      errors.progress.erase()
      stdout.write(bytes)
    },
  }
}

/** The same, for a comparison. One that has printed many changed lines is likely to go on doing so. */
function changesSink(settings: Settings, context: RunContext): ByteSink {
  const sink = outputSink(context)
  if (!context.ownsProcess || comparesRecords(settings) || settings.structure) return sink
  let written = 0
  return {
    write(bytes): void {
      if (written < MUCH_OUTPUT_BYTES && written + bytes.length >= MUCH_OUTPUT_BYTES) stopInlining()
      written += bytes.length
      sink.write(bytes)
    },
  }
}

/** Makes the run's services, such that output, hints and the progress line take turns on a terminal. */
function connectToStreams({settings}: CommandLine, context: RunContext): {services: Services; output: Output} {
  const {errors} = context
  const {progress} = errors
  let isWatched: boolean | undefined
  const services = createServices(settings, context, {
    notifier: new Notices(settings, (notice) => errors.hint(notice)),
    onSteps: progress.onSteps,
    onWork: progress.tick,
    starting({paths, inTree}): void {
      errors.subject = paths.before
      if (!inTree) return
      // A person at a terminal sees each result of a walk as it comes.
      isWatched ??= isTerminal(STDOUT)
      if (isWatched) output.flush()
    },
  })
  const output = new Output(services.workspace, changesSink(settings, context))
  errors.flushOutput = () => output.flush()
  return {services, output}
}
