import {type BaselineHints} from '../../../engine/model/causes/baselines.js'
import {quote} from '../../../engine/text/quote.js'
import {type CauseWords} from '../words.js'

export const BASELINE_HELP = {
  saveBaseline: 'Save the names, metadata and SHA-256 digests of one directory to FILE, and compare nothing.',
  baseline: 'Compare FILE, a saved baseline or a list from sha256sum or Get-FileHash, with a directory or another one.',
  baselineRoot: 'Take PREFIX off the paths in the list of --baseline.',
}

export const BASELINE_NOTICES: CauseWords<BaselineHints> = {
  'no path matches': ({path, root}) => ({
    cause: `no path in ${quote(path)} matches, and they all start with ${quote(root)}`,
    purpose: 'take that off',
  }),
}
