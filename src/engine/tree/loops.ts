import {type DirectoryEntry, type FileSystem} from '../model/files.js'
import {Trouble} from '../model/trouble.js'

interface Entered {
  readonly path: string
  readonly listing: readonly DirectoryEntry[]
}

/**
 * The directories of one side that a walk is in. A directory is one of them again if it has the same entries and the
 * same id. The id alone would not do, since a snapshot that lies inside a directory has its id; and the entries, which
 * are at hand, spare most directories a system call.
 */
export class Ancestors {
  private readonly entered: Entered[] = []

  constructor(private readonly fileSystem: FileSystem) {}

  refuseLoop(path: string, listing: readonly DirectoryEntry[]): void {
    const isSame = (ancestor: Entered): boolean =>
      ancestor.listing.length === listing.length &&
      ancestor.listing.every(({name}, index) => name === listing[index].name) &&
      this.identify(ancestor.path) === this.identify(path)
    if (listing.length > 0 && this.entered.some(isSame)) throw new Trouble({kind: 'loop'}, path)
  }

  enter(path: string, listing: readonly DirectoryEntry[]): void {
    this.entered.push({path, listing})
  }

  leave(): void {
    this.entered.pop()
  }

  private identify(path: string): string {
    return this.fileSystem.inspect(path).id ?? this.fileSystem.realPath(path)
  }
}
