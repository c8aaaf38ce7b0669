import {closeSync, constants, mkdirSync, openSync} from 'node:fs'
import {posix, win32} from 'node:path'
import {type Scratch} from '../../engine/model/ports.js'
import {readExactly, writeAll} from '../fs/descriptors.js'
import {type Host} from '../host.js'
import {crypto, tmp} from '../libraries.js'
import {attempt} from '../fs/system-errors.js'

const NAME_CHARACTERS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'

// Two of libuv's flags for Windows, which Node passes on but has no names for.

/** Windows deletes the file when its last handle closes, however the process ends. */
const O_TEMPORARY = 0x40

/** No one else can open the file meanwhile. A mode means nothing there, and the folder is shared. */
const O_EXLOCK = 0x10000000

/** The manual's directory for temporary files. */
export function temporaryDirectory({isWindows, env}: Host): string {
  if (!isWindows) return env.TMPDIR || '/var/tmp'
  return win32.join(env.ProgramData || env.ALLUSERSPROFILE || 'C:\\ProgramData', 'HITACHI', 'JP1AS', 'misc')
}

/** The manual's name for a temporary file. */
export function temporaryName({isWindows, pid}: Host): string {
  const random = (length: number): string =>
    Array.from({length}, () => NAME_CHARACTERS[crypto().randomInt(NAME_CHARACTERS.length)]).join('')
  return isWindows ? `diff.${random(6)}` : `diff${String(pid).padStart(5, '0')}.${random(8)}`
}

/** A new file that only its owner can read. */
export class TemporaryFile implements Scratch {
  size = 0
  /** Removes the name, and leaves the bytes readable until `close`. From then on, no signal can leave it behind. */
  readonly unlink: () => void = () => {}
  private readonly path: string
  private readonly fd: number

  constructor(host: Host) {
    const tmpdir = temporaryDirectory(host)
    const name = temporaryName(host)
    this.path = (host.isWindows ? win32 : posix).join(tmpdir, name)
    if (host.isWindows) {
      const {O_CREAT, O_EXCL, O_RDWR} = constants
      attempt(tmpdir, () => mkdirSync(tmpdir, {recursive: true}))
      this.fd = attempt(this.path, () => openSync(this.path, O_CREAT | O_EXCL | O_RDWR | O_EXLOCK | O_TEMPORARY))
    } else {
      const file = attempt(this.path, () => tmp().fileSync({detachDescriptor: true, mode: 0o600, name, tmpdir}))
      this.fd = file.fd
      this.unlink = file.removeCallback
    }
  }

  write(bytes: Uint8Array): void {
    attempt(this.path, () => writeAll(this.fd, bytes))
    this.size += bytes.length
  }

  read(target: Uint8Array, at: number, length: number, offset: number): void {
    readExactly(this.fd, this.path, target, at, length, offset)
  }

  close(): void {
    closeSync(this.fd)
    this.unlink()
  }
}
