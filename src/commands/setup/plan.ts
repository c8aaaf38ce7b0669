// From options to the work on two operands.
import {type Both} from '../../engine/model/both.js'
import {type Entry} from '../../engine/model/files.js'
import {Trouble} from '../../engine/model/trouble.js'
import {PairComparer} from '../../engine/pair/pair-comparer.js'
import {type Pair, type Result} from '../../engine/pair/result.js'
import {decideEqualFiles} from '../../engine/pair/stages.js'
import {type Operand, type OperandServices, type Plan, planOperands} from '../../engine/tree/operands.js'
import {crypto} from '../../platform/libraries.js'
import {features} from '../features.js'
import {formatOf} from '../options/derived.js'
import {type Settings} from '../options/table.js'
import {type IsExcluded} from '../wiring/exclusions.js'
import {type Services} from '../wiring/services.js'
import {createStages, type Needs} from './stages.js'

/** One line names this many of the entries that `-N` hid. */
const NAMED_HIDDEN = 10

export type Planner = (operands: Both<Operand>) => Plan

/** Joins the engine to the platform as the settings ask. Any fault in them is found here, before a file is compared. */
export function createPlanner(settings: Settings, needs: Needs, services: Services): Planner {
  const operandServices = createOperandServices(settings, needs, services)
  if (settings.metadata === undefined && settings.modifyWindow === undefined) {
    return (operands) => planOperands(operands, operandServices)
  }

  const {metadataOptions, planWithMetadata} = features.metadata()
  const options = metadataOptions(settings, services)
  return (operands) => planWithMetadata(planOperands(operands, operandServices), options)
}

function createOperandServices(settings: Settings, needs: Needs, services: Services): OperandServices {
  const {disk, local, notifier, workspace, starting} = services
  const stages = createStages(settings, needs, services)
  const equalFiles = decideEqualFiles(stages, needs.equalFiles || settings.metadata !== undefined)
  const pairs = new PairComparer(workspace, stages, {
    charset: local,
    equalFiles,
    newScratch: () => disk.newScratch(),
    explainBinary(texts, faults, {inTree}): void {
      if (notifier.wants('foreign encoding') || notifier.wants('stray byte')) {
        features.decoding().encodingExplainer(services).explainBinary(texts, faults, inTree)
      }
    },
  })
  const isExcluded = exclusionsOf(settings, services)

  function namesakeIn(directory: Entry, file: Entry): string {
    if (!settings.ignoreFileNameCase && !settings.normalize) return disk.join(directory.path, file.name)
    const {nameFormsOf, spellingIn} = features.trees()
    return disk.join(directory.path, spellingIn(directory, file, nameFormsOf(settings, services)))
  }

  function compareDirectories(directories: Pair): Iterable<Result> {
    if (formatOf(settings) === 'merged') throw new Trouble({kind: 'merged directories'})
    const {compareTrees, nameFormsOf, treeOptions} = features.trees()
    const wiring = {...operandServices, isExcluded, nameForms: nameFormsOf(settings, services)}
    starting(directories)
    return compareTrees(directories, treeOptions(settings, wiring, services), operandServices)
  }

  const operandServices: OperandServices = {
    pairs,
    equalFiles,
    digest: needs.digest,
    absentIsEmpty: {
      before: Boolean(settings.newFile || settings.unidirectionalNewFile),
      after: Boolean(settings.newFile),
    },
    emptyDigest: (algorithm) => crypto().createHash(algorithm).digest('hex'),
    starting,
    hidden: gatherHidden(services),
    entryAt: (path) => disk.entryAt(path),
    namesakeIn,
    compareDirectories,
  }
  return operandServices
}

function exclusionsOf(settings: Settings, services: Services): IsExcluded | undefined {
  const {exclude, excludeFrom, excludePath, include, normalize} = settings
  if (!exclude && !excludeFrom && !excludePath && !include) return undefined
  const {compileExclusions, readExclusions} = features.exclusions()
  const exclusions = readExclusions(settings, (path) => features.decoding().readList(path, services), services)
  return compileExclusions(exclusions, services, normalize && features.normalNames().normalizing(normalize, services))
}

function gatherHidden({afterwards, notifier}: Services): (path: string) => void {
  const paths: string[] = []
  let count = 0
  afterwards.push(() => {
    if (count > 0) notifier.notify({kind: 'hidden by -N', paths, count})
  })
  return (path) => {
    count++
    if (paths.length < NAMED_HIDDEN) paths.push(path)
  }
}
