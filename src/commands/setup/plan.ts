import {type Both, forBoth} from '../../engine/model/both.js'
import {PairComparer} from '../../engine/pair/pair-comparer.js'
import {type Job, type Operand, type OperandServices, planJob} from '../../engine/tree/operands.js'
import {features} from '../features.js'
import {type Settings} from '../options/table.js'
import {type Services} from '../wiring/services.js'
import {createStages, type Needs} from './stages.js'

/** One line names this many of the entries that `-N` hid. */
const NAMED_HIDDEN = 10

/** Joins the engine to the platform as the settings ask. Any fault in them is found here, before a file is compared. */
export function createPlanner(settings: Settings, needs: Needs, services: Services): (operands: Both<Operand>) => Job {
  const {disk, local, notifier, workspace, starting} = services
  const pairs = new PairComparer(workspace, createStages(settings, needs, services), {
    charset: local,
    newScratch: () => disk.newScratch(),
    starting,
    explainBinary(texts, faults, {inTree}): void {
      if (notifier.wants('foreign encoding') || notifier.wants('stray byte')) {
        features.decoding().encodingExplainer(services).explainBinary(texts, faults, inTree)
      }
    },
  })

  const excludes = settings.exclude || settings.excludeFrom || settings.excludePath
  const isExcluded =
    excludes &&
    features.exclusions().compileExclusions(settings, (path) => features.decoding().readList(path, services), services)
  const operandServices: OperandServices = {
    fileSystem: disk,
    pairs,
    absentIsEmpty: forBoth((side) =>
      Boolean(settings.newFile || (settings.unidirectionalNewFile && side === 'before')),
    ),
    screens: pairs.sameBytesSuffice && !needs.opensFiles,
    hidden: gatherHidden(services),
    spellingIn: (directory, name) =>
      settings.ignoreFileNameCase ? features.trees().spellingIn(disk.list(directory), name) : name,
    compareDirectories: (places) =>
      features.trees().compareDirectories(places, {
        settings,
        wantsIdentical: !needs.ignoresIdentical,
        isExcluded,
        operandServices,
        services,
      }),
  }
  const plan = (operands: Both<Operand>): Job => planJob(operands, operandServices)
  return settings.metadata === undefined
    ? plan
    : features.metadata().planWithMetadata(plan, settings.metadata, services)
}

function gatherHidden({afterwards, notifier}: Services): (path: string) => void {
  const paths: string[] = []
  let count = 0
  afterwards.push(() => count > 0 && notifier.notify({kind: 'hidden by -N', paths, count}))
  return (path) => void (count++ < NAMED_HIDDEN && paths.push(path))
}
