import {type Tree} from '../tree.js'
import {type Source} from './source.js'

/** `likely` is for text that another format may read differently: `[a]` and `b=1` also make a properties file. */
export type Confidence = 'likely' | 'sure'

export interface Icons {
  /** The paths of the items that place them. */
  readonly patterns: readonly string[]
  /** Whether a change does no more than move one. The values are as they print. */
  isMove(path: string, before: string | undefined, after: string | undefined): boolean
}

/** All that is known of one format. */
export interface Format {
  readonly name: string
  /** In lower case. */
  readonly extensions: readonly string[]
  /** Whether the first lines of a file are in this format. */
  recognize(head: string): Confidence | undefined
  /** Throws a `Trouble` at the first thing that it does not understand. */
  read(source: Source): Tree
  /** When the letter case of names makes no difference. */
  readonly foldsNames?: 'always' | 'under -i'
  /** For a format that also says where icons are drawn. */
  readonly icons?: Icons
}

/** The lines of a head that are neither blank nor comments after `;` or `#`, without the blanks around them. */
export function meaningfulLines(head: string): string[] {
  return head
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => /^[^;#]/.test(line))
}
