// The library: the JSON report without the bytes.
import {toSettings} from './commands/options/from-object.js'
import {type CompareOptions} from './commands/options/table.js'
import {BAD_CALL, describeTrouble} from './commands/messages/errors.js'
import {NOTICES} from './commands/messages/en/notices.js'
import {Notices, warningsAsText} from './commands/notices.js'
import {Reporter} from './commands/reporter.js'
import {jsonForm, valueReport} from './commands/wiring/json.js'
import {findLocale} from './commands/wiring/local.js'
import {createPlanner} from './commands/setup/plan.js'
import {closingOf, headingsOf, jsonNeeds} from './commands/setup/reports.js'
import {conclude, createServices} from './commands/setup/services.js'
import {NO_ONE} from './engine/model/notice.js'
import {Trouble} from './engine/model/trouble.js'
import {MACHINE_TUNING} from './platform/tuning.js'
import {type DiffDocument} from './engine/reports/json/form.js'
import {Tally} from './engine/reports/tally.js'
import {type Operand} from './engine/tree/operands.js'
import {givenEntry, memoryFile} from './platform/fs/given-entry.js'
import {currentHost} from './platform/host.js'
import {Kernels} from './platform/kernels/loader.js'

/** Each call runs from start to end without giving way to another, so one set of kernels serves them all. */
const kernels = new Kernels()

/**
 * Compares two files or directories, and resolves to the document that `--json` would print. A string is a path, and
 * a `Uint8Array` is contents. Trouble with a file is in the document's `errors`; a bad option rejects.
 */
export function compare(
  before: string | Uint8Array,
  after: string | Uint8Array,
  options: CompareOptions = {},
): Promise<DiffDocument> {
  return new Promise((resolve) => {
    try {
      const {document, warnings} = compareNow(toOperand(before), toOperand(after), options)
      // Only now, since the caller's code may itself call `compare`.
      for (const warning of warnings) options.onWarning?.(warning)
      resolve(document)
    } catch (error) {
      throw error instanceof Trouble ? new TypeError(describeTrouble(error)) : error
    } finally {
      kernels.trim()
    }
  })
}

function toOperand(operand: unknown): Operand {
  if (typeof operand === 'string' && !operand.includes('\0')) return {path: operand}
  if (!isBytes(operand)) throw new TypeError(BAD_CALL.operand())
  return {path: '-', given: givenEntry('-', () => memoryFile(operand))}
}

/** `instanceof` would miss an array from another realm, as under Jest. */
function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === '[object Uint8Array]'
}

function compareNow(
  before: Operand,
  after: Operand,
  options: CompareOptions,
): {document: DiffDocument; warnings: string[]} {
  const settings = toSettings(options)
  const host = currentHost()
  const {fault, ...locale} = findLocale(settings, host)
  if (fault) throw fault

  // Under `-q` there are only warnings.
  const notifier = options.onWarning ? new Notices({...settings, brief: true}, () => {}) : NO_ONE
  const services = createServices(settings, {...locale, host, kernels, tuning: MACHINE_TUNING}, {notifier})
  const tally = new Tally()
  const report = valueReport(jsonForm(settings, headingsOf(settings, services), services), closingOf(settings, tally))
  const reporter = new Reporter(settings.summary ? [report, tally] : [report])
  try {
    const plan = createPlanner(settings, jsonNeeds(settings), services)({before, after})
    for (const result of plan.results()) reporter.add(result)
    conclude(services, reporter.status)
  } catch (error) {
    if (error instanceof Trouble && isBadOption(error)) throw error
    reporter.fail(error)
  }
  reporter.end()
  return {document: report.document, warnings: warningsAsText(services, NOTICES)}
}

function isBadOption({fault}: Trouble): boolean {
  return fault.kind === 'usage' || 'glob' in fault
}
