import {MISUSE} from '../../messages/errors.js'
import {commandOnly, type OptionSpec, word} from '../spec.js'

/** On the command line it takes the first operand as its argument. The library has that operand anyway, and gives `true`. */
const baseline: OptionSpec<string | true, boolean> = {
  argument: 'FILE',
  types: ['boolean'],
  read(path, earlier) {
    if (earlier !== undefined) throw MISUSE.baselineTwice()
    return path ?? true
  },
}

export const BASELINES = {
  saveBaseline: commandOnly(word('FILE')),
  baseline,
  baselineRoot: word('PREFIX'),
}
