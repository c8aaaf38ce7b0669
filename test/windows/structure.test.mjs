// Needs Wine, and what `npm run build:exe` leaves in build/.
import assert from 'node:assert/strict'
import {statSync} from 'node:fs'
import {join} from 'node:path'
import {after, before, test} from 'node:test'
import {check, diff} from '../support/command.mjs'
import {encode, folder, lines, ROOT} from '../support/files.mjs'
import {Windows, windowsPath} from '../support/wine.mjs'

const r = String.raw
const DIFF_EXE = `"${windowsPath(join(ROOT, 'build/diff.exe'))}"`
const KEY = r`HKLM\Software\Example\表`

const CHANGES = [
  '! /HKEY_LOCAL_MACHINE/Software/Example/表/@Port: dword:80 -> dword:8080',
  '> /HKEY_LOCAL_MACHINE/Software/Example/表/@Hosts: multi:["a","ソ"]',
  r`> /HKEY_LOCAL_MACHINE/Software/Example/表/@Log: expand:"C:\\表"`,
]

/** Where a key stands in the hive depends on the version of Wine. */
const withoutLineNumbers = (text) => text.replaceAll(/^(.) [\d,]+:/gm, '$1')

const cwd = folder()
let windows

before(async () => {
  windows = new Windows(932)
  const {status} = await windows.bat(
    cwd,
    `reg add ${KEY} /v Port /t REG_DWORD /d 80 /f`,
    'reg export HKLM before.reg /y',
    `reg add ${KEY} /v Port /t REG_DWORD /d 8080 /f`,
    r`reg add ${KEY} /v Hosts /t REG_MULTI_SZ /d a\0ソ /f`,
    r`reg add ${KEY} /v Log /t REG_EXPAND_SZ /d C:\表 /f`,
    'reg export HKLM after.reg /y',
  )
  assert.equal(status, 0)
})
after(() => windows.shutDown())

test('a whole hive, before and after reg add', () => {
  assert.ok(statSync(join(cwd, 'before.reg')).size > 1_000_000)
  const result = diff(cwd, '--structure before.reg after.reg')
  check({...result, stdout: withoutLineNumbers(result.stdout)}, 1, lines(...CHANGES))
})

test('diff.exe prints the same in the code page, and takes a printed path', async () => {
  const {bytes, status} = await windows.bat(cwd, `${DIFF_EXE} --structure before.reg after.reg`)
  assert.equal(withoutLineNumbers(bytes.toString('latin1')), encode(lines(...CHANGES), 'cp932').toString('latin1'))
  assert.equal(status, 1)
  check(await windows.bat(cwd, `${DIFF_EXE} --structure --ignore-item **/example/表 before.reg after.reg`), 0, '')
})
