import {type StructureHints} from '../../../engine/model/causes/structure.js'
import {type Remedies} from '../words.js'

export const STRUCTURE_REMEDIES: Remedies<StructureHints> = {
  'only order differs': () => '--unordered',
  'only icons differ': ({patterns}) => patterns.map((pattern) => `--ignore-item=${pattern}`).join(' '),
}
