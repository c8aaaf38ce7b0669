import {Trouble} from '../engine/model/trouble.js'

/** The manual's usage text, to the bracket. */
export const USAGE = `usage: diff [-abisw] [-c[number] | -C number | -q | -u[number] | -U number] |
            -y [-W columns] [--suppress-common-lines]] [-L label] file1 file2
       diff [-abirsw] [-c[number] | -C number | -q | -u[number] | -U number] |
            -y [-W columns] [--suppress-common-lines]] [-L label] dir1 dir2
`

/** A fault in the command line. The usage text follows its message. */
export class UsageError extends Trouble {}
