// A copy of the project in a temporary folder, which goes with all its processes when this one ends.
import {spawn} from 'node:child_process'
import {once} from 'node:events'
import fs from 'node:fs'
import {tmpdir} from 'node:os'
import {join, relative} from 'node:path'
import {fileURLToPath} from 'node:url'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** Of `build/`, only the compiled kernels are worth having. */
const NOT_COPIED = /^(\.git|dist|node_modules|build\/(?!kernels).*)$/

/** Enough to compile every kernel. The build also runs the command once, which a fault may keep from ending. */
const BUILD_MS = 150_000

export class ScratchProject {
  #home = fs.mkdtempSync(join(tmpdir(), 'adsh-diff-faults-'))
  #running = new Set()

  constructor() {
    process.on('exit', () => this.#remove())
    for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(2))

    // Some tests run the command as another user.
    fs.chmodSync(this.#home, 0o755)
    fs.cpSync(ROOT, this.resolve('.'), {recursive: true, filter: (path) => !NOT_COPIED.test(relative(ROOT, path))})
    fs.symlinkSync(join(ROOT, 'node_modules'), this.resolve('node_modules'))
  }

  resolve(path) {
    return join(this.#home, 'project', path)
  }

  read(path) {
    return fs.readFileSync(this.resolve(path), 'utf8')
  }

  /** All files below a folder, in one order on every machine. */
  list(folder) {
    const names = fs.readdirSync(this.resolve(folder), {recursive: true})
    return names.map((name) => `${folder}/${name}`).sort()
  }

  sourcePaths() {
    return this.list('src').filter((path) => path.endsWith('.ts') && !path.endsWith('.d.ts'))
  }

  plant({path, lines, index, faultyLine}) {
    fs.writeFileSync(this.resolve(path), lines.with(index, faultyLine).join('\n'))
  }

  restore({path, lines}) {
    fs.writeFileSync(this.resolve(path), lines.join('\n'))
  }

  /** Whether the project's own build succeeds. Types are left to `types.mjs`, which checks only what has changed. */
  async build() {
    const {ended} = this.start(['scripts/build.mjs', '--no-types'], BUILD_MS)
    return (await ended) === 'passed'
  }

  /**
   * Starts Node in a process group and a temporary directory of its own, so that `stop` leaves nothing of it behind.
   * `ended` resolves to `passed`, `failed` or `timed out`.
   */
  start(args, milliseconds, onOutput = () => {}) {
    const TMPDIR = fs.mkdtempSync(join(this.#home, 'tmp-'))
    fs.chmodSync(TMPDIR, 0o755)
    const options = {cwd: this.resolve('.'), detached: true, env: {...process.env, TMPDIR}}
    const child = spawn(process.execPath, args, {...options, stdio: ['ignore', 'pipe', 'ignore']})
    child.stdout.setEncoding('utf8').on('data', onOutput)
    this.#running.add(child)

    const ended = this.#outcomeOf(child, milliseconds).finally(() => {
      this.#stop(child)
      removeFolder(TMPDIR)
    })
    return {ended, stop: () => this.#stop(child)}
  }

  async #outcomeOf(child, milliseconds) {
    try {
      const [status] = await once(child, 'close', {signal: AbortSignal.timeout(milliseconds)})
      return status === 0 ? 'passed' : 'failed'
    } catch (error) {
      if (error.name === 'AbortError') return 'timed out'
      throw error
    }
  }

  #stop(child) {
    if (!this.#running.delete(child)) return
    try {
      process.kill(-child.pid, 'SIGKILL')
    } catch (error) {
      if (error.code !== 'ESRCH') throw error
    }
  }

  #remove() {
    for (const child of this.#running) this.#stop(child)
    removeFolder(this.#home)
  }
}

/** A process that has just been killed may still be writing there. */
function removeFolder(path) {
  fs.rmSync(path, {force: true, maxRetries: 5, recursive: true})
}
