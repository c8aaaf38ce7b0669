import assert from 'node:assert/strict'
import {symlinkSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {describe, test} from 'node:test'
import {check, diffHere} from '../support/command.mjs'
import {bytesOf, encode, folder, lines} from '../support/files.mjs'

/** `l` and `r`, in which each of these files differs. */
const differing = (...names) =>
  folder(Object.fromEntries(names.flatMap((name) => ['l', 'r'].map((side) => [`${side}/${name}`, side]))))

/** The files that are still compared. */
async function compared(cwd, options, more) {
  const {stdout} = await diffHere(cwd, ['-rq', ...options, 'l', 'r'], more)
  return [...stdout.matchAll(/^Files l\/(\S+)/gm)].map(([, name]) => name).join(' ')
}

describe('-x', () => {
  const cwd = differing('*', '1.log', 'A', 'a', 'a.log', 'a.log.1', 'b', ']', 'あ')
  for (const [glob, left] of [
    ['*.log', '* A ] a a.log.1 b あ'],
    ['?', '1.log a.log a.log.1'],
    ['[a-b]', '* 1.log A ] a.log a.log.1 あ'],
    ['[!a]*', 'a a.log a.log.1'],
    ['[]a]', '* 1.log A a.log a.log.1 b あ'],
    ['[[:digit:][:upper:]]*', '* ] a a.log a.log.1 b あ'],
    ['\\*', '1.log A ] a a.log a.log.1 b あ'],
    ['a*.*1', '* 1.log A ] a a.log b あ'],
  ]) {
    test(`${glob} leaves ${left}`, async () => assert.equal(await compared(cwd, ['-x', glob]), left))
  }

  test('letter case counts unless names ignore it', async () => {
    assert.equal(await compared(differing('A', 'b'), ['-x', 'a']), 'A b')
    assert.equal(await compared(differing('A', 'b'), ['-x', 'a', '--ignore-file-name-case']), 'b')
  })

  for (const [glob, fault] of [
    ['a[b', "'[' is not closed; write '\\[' for the character itself"],
    ['[[:word:]]', "there is no class '[:word:]'"],
    ['[b-a]', "the range 'b-a' runs backwards"],
  ]) {
    test(`${glob} is refused`, async () => {
      check(await diffHere(cwd, ['-x', glob, 'l', 'r']), 2, '', `diff: invalid glob '${glob}': ${fault}\n`)
    })
  }

  test('-X reads globs, without the blanks after them', async () => {
    const cwd = differing('a', 'b', 'c')
    writeFileSync(join(cwd, 'list'), 'a \r\n\r\nc')
    assert.equal(await compared(cwd, ['-X', 'list']), 'b')
  })

  test('a glob with a slash gets a hint only if something differs', async () => {
    const hint =
      "diff: hint: the glob './d/f' has a slash, but -x matches single names, so it skipped nothing; to skip by path, use --exclude-path=d/f\n"
    check(await diffHere(differing('d/f'), '-r -x ./d/f -x f l r'), 0, '')
    assert.equal((await diffHere(differing('d/f'), '-r -x ./d/f l r')).stderr, hint)
  })
})

describe('--exclude-path', () => {
  const cwd = differing('app/log', 'app/x/log', 'log')
  for (const [glob, left] of Object.entries({
    'app/log': 'app/x/log log',
    './app/*/log/': 'app/log log',
    '*/log': 'app/x/log log',
    '**/log': '',
    'app/**/log': 'log',
    'app/**': 'log',
    'log/**': 'app/log app/x/log log',
    'a*g': 'app/log app/x/log log',
  })) {
    test(`${glob} leaves ${left || 'nothing'}`, async () => {
      assert.equal(await compared(cwd, [`--exclude-path=${glob}`]), left)
    })
  }
})

describe('--include', () => {
  test('only the files that match any glob are compared, at every depth, and -x wins', async () => {
    const cwd = differing('README', 'a.csv', 'b.tsv', 'd/c.csv', 'd/old.csv', 'd/notes')
    assert.equal(await compared(cwd, ['--include=*.csv', '--include=*.tsv', '-x', 'old*']), 'a.csv b.tsv d/c.csv')
  })

  test('a folder that one side has is reported, and so is a file that matches', async () => {
    const cwd = folder({'l/gone/notes': '', 'l/notes': '', 'r/new.csv': ''})
    check(await diffHere(cwd, '-r --include=*.csv l r'), 1, lines('Only in l: gone', 'Only in r: new.csv'))
  })

  test('a link to a folder is entered, and one that leads nowhere is left out', async () => {
    const cwd = folder({'l/': '', 'r/d/a.csv': '2', 'elsewhere/a.csv': '1'})
    symlinkSync('../elsewhere', join(cwd, 'l/d'))
    symlinkSync('nowhere', join(cwd, 'l/dangling'))
    check(await diffHere(cwd, '-rq --include=*.csv l r'), 1, 'Files l/d/a.csv and r/d/a.csv differ\n')
  })

  test('a link that may be a folder is trouble', async () => {
    const cwd = folder({'l/a.csv': '', 'r/a.csv': '', 'r/loop/': ''})
    symlinkSync('loop', join(cwd, 'l/loop'))
    check(await diffHere(cwd, '-r --include=*.csv l r'), 2, '', 'diff: l/loop: Too many levels of symbolic links\n')
  })

  test('an empty glob, as from a variable that is not set, is refused', async () => {
    const message = /^diff: --include needs a glob: an empty one would match nothing\n/
    check(await diffHere(differing('f'), '-r --include= l r'), 2, '', message)
  })

  test('there is a warning if no name matches', async () => {
    const args = '-rq --include=*.csv,*.txt l r'
    const warning = 'diff: hint: no name matches --include, so no file was compared; repeat the option for each glob\n'
    check(await diffHere(differing('a.csv'), args), 0, '', warning)
    check(await diffHere(differing('a.csv'), args, {env: {LANG: 'ja_JP.UTF-8'}}), 0, '', /一致する名前がない/)
  })

  test('a glob with a slash would compare nothing, and is refused', async () => {
    const message =
      /^diff: invalid --include 'd\/\*': it matches single names, so a glob with a slash would match nothing\n/
    check(await diffHere(differing('d/f'), '-r --include=d/* l r'), 2, '', message)
  })
})

describe('under --normalize', () => {
  const [COMPOSED, DECOMPOSED] = ['\u304c', '\u304b\u3099']

  test('a glob matches either spelling of a name', async () => {
    const cwd = differing(`${COMPOSED}1`, `${DECOMPOSED}2`, 'z')
    assert.equal(await compared(cwd, ['-x', `${COMPOSED}*`]), `z ${DECOMPOSED}2`)
    for (const glob of [`${COMPOSED}*`, `${DECOMPOSED}*`, `[${DECOMPOSED}]?`]) {
      assert.equal(await compared(cwd, ['--normalize', '-x', glob]), 'z')
      assert.equal(await compared(cwd, ['--normalize', `--exclude-path=${glob}`]), 'z')
      assert.equal(await compared(cwd, ['--normalize', `--include=${glob}`]), `${DECOMPOSED}2 ${COMPOSED}1`)
    }
  })

  test('a glob matches a name in cp932', async () => {
    const cwd = folder({'l/': '', 'r/': ''})
    writeFileSync(bytesOf(cwd, '/l/', encode('設定.log', 'cp932')), '')
    assert.equal((await diffHere(cwd, '-x 設定* l r')).status, 1)
    check(await diffHere(cwd, '--normalize -x 設定* l r'), 0, '')
  })

  test('a full-width star does not become a wildcard', async () => {
    assert.equal(await compared(differing('*', 'a'), ['--normalize=nfkc', '-x', '＊']), 'a')
  })

  test('a file is compared with the other spelling of its name in a directory', async () => {
    const cwd = folder({[COMPOSED]: '1', [`d/${DECOMPOSED}`]: '2'})
    check(await diffHere(cwd, `-q ${COMPOSED} d`), 2, '', `diff: d/${COMPOSED}: No such file or directory\n`)
    check(await diffHere(cwd, `-q --normalize ${COMPOSED} d`), 1, `Files ${COMPOSED} and d/${DECOMPOSED} differ\n`)
  })
})

test('-S skips names at the top only', async () => {
  assert.equal(await compared(differing('a', 'm/a', 'm/z', 'z'), ['-S', 'm']), 'm/a m/z z')
})
