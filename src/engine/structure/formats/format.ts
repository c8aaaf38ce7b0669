import {type Tree} from '../tree.js'
import {type Source} from './source.js'

/** `likely` is for text that another format may read differently: `[a]` and `b=1` also make a properties file. */
export type Confidence = 'likely' | 'sure'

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
  /** The attributes that only say where icons are drawn. */
  readonly iconAttributes?: readonly string[]
}
