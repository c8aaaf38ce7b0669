import {type FileSystem, type Listing} from '../model/files.js'
import {Trouble} from '../model/trouble.js'

interface Entered {
  readonly path: string
  readonly fingerprint: string
}

/**
 * The directories of one side that a walk is in. A directory is one of them again if its listing looks the same and it
 * has the same id. The id alone would not do, since a snapshot that lies inside a directory has its id; and the listing,
 * which is at hand, spares most directories a system call.
 */
export class Ancestors {
  private readonly entered: Entered[] = []

  constructor(private readonly fileSystem: FileSystem) {}

  refuseLoop(path: string, {entries, fingerprint}: Listing): void {
    const isSame = (ancestor: Entered): boolean =>
      ancestor.fingerprint === fingerprint && this.identify(ancestor.path) === this.identify(path)
    if (entries.length > 0 && this.entered.some(isSame)) throw new Trouble({kind: 'loop'}, path)
  }

  enter(path: string, {fingerprint}: Listing): void {
    this.entered.push({path, fingerprint})
  }

  leave(): void {
    this.entered.pop()
  }

  private identify(path: string): string {
    return this.fileSystem.inspect(path).id ?? this.fileSystem.realPath(path)
  }
}
