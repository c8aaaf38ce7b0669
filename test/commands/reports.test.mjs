import assert from 'node:assert/strict'
import {createHash} from 'node:crypto'
import {readdirSync, readFileSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {describe, test} from 'node:test'
import {check, diff, diffHere, shell, start, until} from '../support/command.mjs'
import {bashWord, encode, folder, numbered} from '../support/files.mjs'
import {trees} from '../support/trees.mjs'

describe('--summary', () => {
  const LINE = 'Summary: 1 identical, 1 different, 1 only in l, 0 only in r; 1 line removed, 2 added'
  const lastLineOf = async (cwd, args) => (await diffHere(cwd, `${args} --summary l r`)).stdout.split('\n').at(-2)

  test('it has the same counts in every format', async () => {
    const cwd = trees()
    for (const args of ['-r', '-rq', '-ry', '-re', '-r --unordered', '-r --html=r.html']) {
      assert.equal(await lastLineOf(cwd, args), LINE)
    }
    const {summary} = JSON.parse(diff(cwd, '-rq --json --summary l r').stdout)
    assert.deepEqual(summary, {
      identical: 1,
      different: 1,
      onlyBefore: 1,
      onlyAfter: 0,
      errors: 0,
      removed: 1,
      added: 2,
    })
  })

  test('it adds up the files, and starts a line of its own', async () => {
    const cwd = folder({'l/1': 'a\n', 'r/1': 'b\n', 'l/2': 'a\n', 'r/2': 'b\nc', 'r/3': ''})
    const line = 'Summary: 0 identical, 2 different, 0 only in l, 1 only in r; 2 lines removed, 3 added'
    for (const args of ['-rn', '-ry', '-ru --color=always']) {
      assert.equal(await lastLineOf(cwd, args), line)
      const {stdout} = await diffHere(cwd, `${args} --summary l/2 r/2`)
      assert.match(stdout, /[^\n]\nSummary: .*\n$/)
    }
  })

  test('errors are counted, and a bad command line has no summary', async () => {
    assert.equal(await lastLineOf(trees('ln -s no l/x; ln -s no r/x'), '-r'), `${LINE}; 1 error`)
    assert.equal(await lastLineOf(trees('for x in {l,r}/{x,y}; do ln -s no $x; done'), '-r'), `${LINE}; 2 errors`)
    check(await diffHere(trees(), '--summary --mask ( l r'), 2, '', /invalid --mask/)
  })
})

describe('--html', () => {
  const report = (cwd) => readFileSync(join(cwd, 'r.html'), 'utf8')

  test('it leaves the output alone, and has every pair with the hash of its stored bytes', () => {
    const cwd = trees("printf 'k\\r\\n' >l/gone")
    check(diff(cwd, '-rq --decode=auto --html=r.html l r'), 1, diff(cwd, '-rq l r').stdout)
    for (const path of ['l/d/s', 'l/f', 'r/f', 'l/gone']) {
      const stored = readFileSync(join(cwd, path))
      const hash = createHash('sha256').update(stored).digest('hex')
      assert.ok(report(cwd).includes(path) && report(cwd).includes(hash), path)
    }
    assert.match(report(cwd), /<td class="after">3 \+<\/td><td class="after">4<\/td>/)
  })

  for (const [path, message] of Object.entries({
    'l/d/r.html': /inside l,/,
    'link/r.html': /inside r,/,
    alias: /inside l,/,
    'no/r.html': /^diff: no\/r.html: No such file/,
    '.': /Is a directory/,
  })) {
    test(`${path} is refused before the work`, () => {
      const cwd = trees('ln -s r/d link; ln -s l/f alias')
      check(diff(cwd, `-r --html=${path} l r`), 2, '', message)
      assert.equal(readFileSync(join(cwd, 'l/f'), 'utf8'), '1\n2\n')
    })
  }

  test('the file that standard input comes from is refused too', () => {
    check(shell(trees(), 'D --html=l/f - r/f <l/f'), 2, '', /over or inside -/)
  })

  test('so is the file that the output goes to', () => {
    const cwd = trees('echo earlier >r.html')
    check(shell(cwd, 'D -r --html=/dev/stdout l r >>r.html'), 2, '', /--html=- writes it there/)
    assert.equal(report(cwd), 'earlier\n')
  })

  test('a file that a link in a tree leads to is not replaced', () => {
    const cwd = trees('cp l/d/s r.html; ln -sf ../../r.html l/d/s')
    check(diff(cwd, '-r --html=r.html l/d r/d'), 2, '', /over or inside l\/d\/s,/)
    assert.equal(report(cwd), 'same\n')
  })

  test('no report states a status that a failed output then changes', () => {
    const cwd = trees('echo old >r.html')
    check(shell(cwd, 'D -r --html=r.html l r >/dev/full'), 2, '', /No space left/)
    assert.equal(report(cwd), 'old\n')
  })

  test('names in a Japanese warning are characters, and a direction mark is shown', () => {
    const script = `: >l/${bashWord(encode('設定', 'euc-jp'))}; LANG=ja_JP.eucJP D -rN --html=- l r`
    assert.match(shell(trees(), script).stdout, /l\/設定 は片方に/)
    const {stdout} = diff(folder({'l/a\u202eb': '', 'r/': ''}), '--html=- l r')
    assert.ok(stdout.includes('U+202E') && !stdout.includes('\u202e'))
  })

  test('a write that fails leaves the earlier report, and the status is 2 in JSON too', () => {
    const cwd = trees('echo old >r.html')
    const {status, stdout, stderr} = shell(cwd, "trap '' XFSZ; ulimit -f 2; D -r --json --html=r.html l r")
    assert.deepEqual([status, JSON.parse(stdout).status, stderr], [2, 2, 'diff: r.html: File too large\n'])
    assert.deepEqual([report(cwd), readdirSync(cwd)], ['old\n', ['l', 'r', 'r.html']])
  })

  test('a signal leaves no report and no part of one', async () => {
    const cwd = folder({a: numbered(300_000), b: ''})
    const child = start(cwd, '--html=r.html a b')
    await until(() => child.stdout.read(1))
    child.kill('SIGTERM')
    await until(() => child.signalCode)
    assert.deepEqual(readdirSync(cwd), ['a', 'b'])
  })

  test('it stays under 20 MB, says so, and keeps its counts true', () => {
    const cwd = folder({a: numbered(3000, (index) => `${index}${'\u200b<'.repeat(700)}`), b: 'x\n'})
    assert.equal(diff(cwd, '-qa --html=r.html a b').status, 1)
    assert.ok(statSync(join(cwd, 'r.html')).size < 20e6)
    assert.match(report(cwd), /−3,000 \+1<.*changes of 1 pair were left out/)
  })

  test('a warning is repeated in it', () => {
    assert.match(diff(trees(), '--html=- -I x* l/f r/f').stdout, /No differences.*matches every line/)
  })

  test('standard output has room for one report', () =>
    check(diff(trees(), '--html=- -e l r'), 2, '', /--ed and --html=- cannot/))
})
