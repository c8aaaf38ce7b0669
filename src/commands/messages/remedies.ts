import {type Hints, type Notice, type Warnings} from '../../engine/model/notice.js'
import {BASELINE_REMEDIES} from './remedies/baselines.js'
import {ENCODING_REMEDIES} from './remedies/encodings.js'
import {STRUCTURE_REMEDIES} from './remedies/structure.js'
import {TABLE_REMEDIES} from './remedies/tables.js'
import {type Remedies} from './words.js'

const REMEDIES: Remedies<Hints & Warnings> = {
  ...BASELINE_REMEDIES,
  ...ENCODING_REMEDIES,
  ...TABLE_REMEDIES,
  ...STRUCTURE_REMEDIES,
  'doubled CR': () => '-Z',
  'line ends': () => '--strip-trailing-cr',
  'pattern before CR': () => '--strip-trailing-cr',
  'glob with a slash': ({path}) => `--exclude-path=${path}`,
}

/** The options that settle a notice's cause when they are added to the command, if any do. */
export function remedyOf(notice: Notice): string | undefined {
  const remedy = REMEDIES[notice.kind] as ((facts: Notice) => string | undefined) | undefined
  return remedy?.(notice)
}
