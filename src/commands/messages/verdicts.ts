// The sentences of standard output. They are in English in every locale, since scripts read them.
import {type Both} from '../../engine/model/both.js'
import {type FileStatus} from '../../engine/model/files.js'
import {type Verdicts} from '../../engine/reports/text/text-report.js'
import {quote} from '../../engine/text/quote.js'

const both = ({before, after}: Both<string>): string => `${quote(before)} and ${quote(after)}`

const kindOf = ({kind, empty}: FileStatus): string => (kind === 'regular file' && empty ? 'regular empty file' : kind)

export const VERDICTS: Verdicts = {
  identical: (paths) => `Files ${both(paths)} are identical`,
  different: (paths) => `Files ${both(paths)} differ`,
  binary: (paths) => `Binary files ${both(paths)} differ`,
  links: (paths) => `Symbolic links ${both(paths)} differ`,
  directories: (paths) => `Common subdirectories: ${both(paths)}`,
  incomparable: (paths, {before, after}) =>
    `File ${quote(paths.before)} is a ${kindOf(before)} while file ${quote(paths.after)} is a ${kindOf(after)}`,
  only: (directory, name) => `Only in ${quote(directory)}: ${quote(name)}`,
}
