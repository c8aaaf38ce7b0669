// The sentences of standard output. They are in English in every locale, since scripts read them.
import {type Both} from '../../engine/model/both.js'
import {type Aspect, type FileStatus} from '../../engine/model/files.js'
import {type DiffSummary} from '../../engine/reports/json/form.js'
import {type Verdicts} from '../../engine/reports/text/text-report.js'
import {quote} from '../../engine/text/quote.js'

const both = ({before, after}: Both<string>): string => `${quote(before)} and ${quote(after)}`

const kindOf = ({kind, empty}: FileStatus): string => (kind === 'regular file' && empty ? 'regular empty file' : kind)

const ASPECTS: Readonly<Record<Aspect, string>> = {mode: 'Modes', owner: 'Owners', group: 'Groups', mtime: 'Times'}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

export function summaryLine(counts: DiffSummary, operands: Both<string>): string {
  return (
    `Summary: ${counts.identical} identical, ${counts.different} different, ` +
    `${counts.onlyBefore} only in ${quote(operands.before)}, ${counts.onlyAfter} only in ${quote(operands.after)}; ` +
    `${counted(counts.removed, 'line')} removed, ${counts.added} added` +
    (counts.errors > 0 ? `; ${counted(counts.errors, 'error')}` : '')
  )
}

export const VERDICTS: Verdicts = {
  metadata: (paths, {aspect, before, after}) => `${ASPECTS[aspect]} of ${both(paths)} differ: ${before} and ${after}`,
  identical: (paths) => `Files ${both(paths)} are identical`,
  different: (paths) => `Files ${both(paths)} differ`,
  binary: (paths) => `Binary files ${both(paths)} differ`,
  links: (paths) => `Symbolic links ${both(paths)} differ`,
  directories: (paths) => `Common subdirectories: ${both(paths)}`,
  incomparable: (paths, {before, after}) =>
    `File ${quote(paths.before)} is a ${kindOf(before)} while file ${quote(paths.after)} is a ${kindOf(after)}`,
  only: (directory, name) => `Only in ${quote(directory)}: ${quote(name)}`,
}
