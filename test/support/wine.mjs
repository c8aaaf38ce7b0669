// A Windows machine of a given ANSI code page, made with Wine, and driven from .bat files.
import assert from 'node:assert/strict'
import {spawn, spawnSync} from 'node:child_process'
import {once} from 'node:events'
import {existsSync, readFileSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {ENV} from './command.mjs'
import {encode, folder} from './files.mjs'

/** Wine takes its code pages from the locale. cmd.exe reads a .bat in the OEM one. */
const LOCALES = {932: {name: 'ja_JP', oem: 'cp932'}, 1252: {name: 'en_US', oem: 'cp437'}}

export const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`

export class Windows {
  constructor(codePage) {
    const home = folder()
    const {name, oem} = LOCALES[codePage]
    this.oem = oem
    this.driveC = join(home, 'prefix/drive_c')
    this.env = {
      ...ENV,
      LC_ALL: `${name}.UTF-8`,
      LOCPATH: home,
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: 'mscoree=;mshtml=',
      WINEPREFIX: join(home, 'prefix'),
    }
    this.#call('localedef', '-i', name, '-f', 'UTF-8', join(home, `${name}.UTF-8`))
    this.#call('wineboot', '--init')
    this.#call('wine', 'winecfg', '-v', 'win10')
    this.#call('wineserver', '--wait')
    this.#call('wineserver', '--persistent=60')
  }

  /** Runs lines of a .bat. The last is redirected there, since Node under Wine can't use inherited UNIX pipes. */
  async bat(cwd, ...rows) {
    const results = folder()
    const to = (name) => `"${windowsPath(join(results, name))}"`
    const last = rows.pop()
    const redirected = `${last} ${last.includes(' >') ? '' : `>${to('out')}`} 2>${to('err')}`
    const script = ['@echo off', ...rows, redirected, `>${to('status')} echo %ERRORLEVEL%`, '']
    writeFileSync(join(results, 'run.bat'), encode(script.join('\r\n'), this.oem))
    const options = {cwd, env: this.env, stdio: 'ignore', timeout: 120_000}
    await once(spawn('wine', ['cmd', '/c', windowsPath(join(results, 'run.bat'))], options), 'exit')

    const read = (name) => (existsSync(join(results, name)) ? readFileSync(join(results, name)) : Buffer.alloc(0))
    const bytes = read('out')
    return {status: Number.parseInt(read('status')), stdout: String(bytes), stderr: String(read('err')), bytes}
  }

  /** Ends this machine's processes, and no others. */
  shutDown() {
    spawnSync('wineserver', ['--kill'], {env: this.env})
    this.#call('wineserver', '--wait')
  }

  #call(command, ...args) {
    const {error, status} = spawnSync(command, args, {env: this.env, stdio: 'ignore', timeout: 300_000})
    assert.ifError(error)
    assert.equal(status, 0, `${command} ${args.join(' ')}`)
  }
}
