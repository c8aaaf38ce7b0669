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
import {type Exclusions, type IsExcluded} from '../wiring/exclusions.js'
import {type Services} from '../wiring/services.js'
import {createStages, type Needs} from './stages.js'

/** One line names this many of the entries that `-N` hid. */
const NAMED_HIDDEN = 10

export type Planner = (operands: Both<Operand>) => Plan

/** Joins the engine to the platform as the settings ask. Any fault in them is found here, before a file is compared. */
export function createPlanner(settings: Settings, needs: Needs, services: Services): Planner {
  const exclusions = hasExclusions(settings) ? exclusionsOf(settings, services) : undefined
  const operandServices = createOperandServices(settings, needs, exclusions, services)
  const comparesMetadata = settings.metadata !== undefined || settings.modifyWindow !== undefined
  const metadata = comparesMetadata ? features.metadata().metadataOptions(settings, services) : undefined
  return (operands) => {
    if (settings.baseline !== undefined) {
      const wiring = {settings, exclusions, metadata, reportsEqualFiles: needs.equalFiles, operandServices, services}
      return features.baselines().planBaselines(operands, wiring)
    }
    const plan = planOperands(operands, operandServices)
    return metadata ? features.metadata().planWithMetadata(plan, metadata) : plan
  }
}

function createOperandServices(
  settings: Settings,
  needs: Needs,
  exclusions: Exclusions | undefined,
  services: Services,
): OperandServices {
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
  const isExcluded = exclusions && compileExclusions(exclusions, settings, services)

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

function hasExclusions({exclude, excludeFrom, excludePath, include}: Settings): boolean {
  return (exclude ?? excludeFrom ?? excludePath ?? include) !== undefined
}

/** Reads the lists of `-X`. */
export function exclusionsOf(settings: Settings, services: Services): Exclusions {
  return features
    .exclusions()
    .readExclusions(settings, (path) => features.decoding().readList(path, services), services)
}

function compileExclusions(exclusions: Exclusions, {normalize}: Settings, services: Services): IsExcluded {
  const normalizing = normalize && features.normalNames().normalizing(normalize, services)
  return features.exclusions().compileExclusions(exclusions, services, normalizing)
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
