import {type BaselineHints} from '../../../engine/model/causes/baselines.js'
import {type Remedies} from '../words.js'

export const BASELINE_REMEDIES: Remedies<BaselineHints> = {
  'no path matches': ({root}) => `--baseline-root=${root}`,
}
