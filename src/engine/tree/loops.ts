import {type Entry} from '../model/files.js'
import {Trouble} from '../model/trouble.js'

/**
 * The directories of one side that a walk is in. A directory is one of them again if its listing looks the same and it
 * has the same id. The id alone would not do, since a snapshot that lies inside a directory has its id; and the listing,
 * which is at hand, spares most directories a system call.
 */
export class Ancestors {
  constructor(
    private readonly directory: Entry,
    private readonly fingerprint: string,
    private readonly parent: Ancestors | undefined,
  ) {
    if (parent?.include(directory, fingerprint)) throw new Trouble({kind: 'loop'}, directory.path)
  }

  private include(directory: Entry, fingerprint: string): boolean {
    if (this.fingerprint === fingerprint && this.directory.identity() === directory.identity()) return true
    return this.parent?.include(directory, fingerprint) ?? false
  }
}
