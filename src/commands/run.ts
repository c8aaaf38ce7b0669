import {Workspace} from '../engine/kernel/workspace.js'
import {SAME, type Status, TROUBLE} from '../engine/model/status.js'
import {Trouble} from '../engine/model/trouble.js'
import {Output} from '../engine/reports/output.js'
import {type Report} from '../engine/reports/report.js'
import {addressSpaceLeft} from '../platform/address-space.js'
import {Disk} from '../platform/fs/file-system.js'
import {restoreRawArguments} from '../platform/fs/raw-names.js'
import {leaveTerminalToPager} from '../platform/terminal/pager.js'
import {isTerminal, OutputFailure, STDOUT} from '../platform/terminal/streams.js'
import {ErrorStream} from './error-stream.js'
import {features} from './features.js'
import {catalogueFor} from './messages/catalogue.js'
import {describeTrouble} from './messages/errors.js'
import {Notices} from './notices.js'
import {compareOperands} from './operands.js'
import {type CommandLine, parse} from './options/parse.js'
import {asTrouble, Reporter} from './reporter.js'
import {type Surroundings, thisProcess} from './surroundings.js'
import {findLocale, type Locale} from './wiring/local.js'
import {createPlanner} from './setup/plan.js'
import {createReporting, type Voice} from './setup/reports.js'
import {type Services} from './wiring/services.js'

/** With fewer addresses than this to spare, a run might use them up; and with under the second, so might its refusal. */
const SAFE_ADDRESS_BYTES = 8 * 2 ** 30
const LEAST_ADDRESS_BYTES = 16 * 2 ** 20

/** One run of the command, however it was started. `command` is its name in help. It never throws. */
export async function runDiff(givenArgv: readonly string[], command: string): Promise<Status> {
  const surroundings = thisProcess()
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
    const setting = {...surroundings, ...locale, catalogue, command, errors}
    return await compare({...commandLine, fault: commandLine.fault ?? fault}, setting)
  } catch (error) {
    errors?.progress.erase()
    return giveUp(error, surroundings)
  }
}

type Setting = Locale & Surroundings & Voice & {readonly errors: ErrorStream}

async function compare(commandLine: CommandLine, setting: Setting): Promise<Status> {
  const {catalogue, command, errors} = setting
  const {services, output} = createServices(commandLine, setting)
  const {reports, needs, fault} = await createReporting(commandLine, output, {...services, catalogue, command})
  const complaints: Report = {
    add(result): void {
      if (result.verdict !== 'trouble') return
      errors.complain(result.trouble)
      const {fault, path} = result.trouble
      if (fault.kind === 'system' && fault.isLock && path) services.notifier.notify({kind: 'locked', path})
    },
    end() {},
  }
  const reporter = new Reporter([...reports, complaints])
  try {
    if (fault) throw fault

    await compareOperands(commandLine, createPlanner(commandLine.settings, needs, services), reporter, services)
    for (const conclude of services.afterwards) conclude(reporter.status)
  } catch (error) {
    reporter.fail(error)
  }

  reporter.end()
  output.flush()
  errors.progress.erase()
  return reporter.status
}

function createServices({settings}: CommandLine, setting: Setting): {services: Services; output: Output} {
  const {errors, host, kernels, local, names, stdout, tuning} = setting
  const {progress} = errors
  const workspace = new Workspace(kernels, progress.onSteps, tuning)
  const output = new Output(workspace, {
    write(bytes): void {
      progress.erase()
      stdout.write(bytes)
    },
  })
  errors.flushOutput = () => output.flush()

  let watched: boolean | undefined
  const services: Services = {
    host,
    local,
    names,
    workspace,
    disk: new Disk(host, progress.tick, !settings.noDereference),
    notifier: new Notices(settings, (notice) => errors.hint(notice)),
    afterwards: [],
    onWork: progress.tick,
    starting({paths, inTree}): void {
      errors.subject = paths.before
      // A person at a terminal sees each result of a walk as it comes.
      if (inTree && (watched ??= isTerminal(STDOUT))) output.flush()
    },
  }
  return {services, output}
}
