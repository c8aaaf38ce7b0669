// Installs the package by every route, from outside the checkout. Needs the npm registry.
import assert from 'node:assert/strict'
import {cpSync, readFileSync, renameSync} from 'node:fs'
import {join} from 'node:path'
import {describe, test} from 'node:test'
import {check, diff, run} from '../support/command.mjs'
import {encode, folder, numbered, ROOT, write} from '../support/files.mjs'
import {host, must, npm, pathWithNode, repository} from '../support/hosts.mjs'

const origin = repository()
const clone = folder()
must(clone, 'git', ['clone', '--quiet', origin, '.'])
npm(clone, ['ci'])
const tarball = join(clone, npm(clone, ['pack', '--silent']).trim())
const SOURCES = {'the tarball': `file://${tarball}`, 'a git URL': `git+file://${origin}`}

const cwd = folder({a: 'old\r\n', b: 'new\n', sjis: encode('設定を読みます\n', 'cp932'), long: numbered(200_000)})

function checkSameAsAdsh(bin, env) {
  const cases = ['a a', '-u2 a b', '-y -W 30 a b', '-a sjis -', 'sjis b', 'a long', '--json a missing', '-z', '-- -v a']
  for (const args of cases) {
    const {status, bytes, stderr} = diff(cwd, args, {input: 'in\n'})
    check(run(cwd, bin, ['diff', ...args.split(' ')], {env, input: 'in\n'}), status, bytes, stderr)
  }

  const script = (text) => run(cwd, 'bash', ['--norc', '-c', text, bin], {env})
  check(script('"$0" diff a b --no-hints >/dev/full'), 2, '', 'diff: standard output: No space left on device\n')
  check(script('"$0" diff --json a a >/dev/full'), 2, '', 'diff: standard output: No space left on device\n')
  check(script('"$0" diff a a >/dev/full'), 0, '')
  check(script('"$0" diff long /dev/null | head -n 1; exit ${PIPESTATUS[0]}'), 2, '1,200000d0\n')
}

test("the README's first command works in a fresh clone", () => {
  const args = 'adsh diff -u examples/old.conf examples/new.conf'.split(' ')
  const {status, stdout} = run(clone, 'npx', args, {env: {npm_config_cache: folder()}})
  assert.match(stdout, /^--- examples\/old\.conf\t.*\n\+\+\+ examples\/new\.conf\t.*\n@@ /)
  assert.equal(status, 1)
})

test('the tarball holds only what runs, with types and the manifest, and no install script', () => {
  const names = must(clone, 'tar', ['-tzf', tarball]).trim().replaceAll('package/', '').split('\n')
  const others = names.filter((name) => !/^dist\/.*\.(js|d\.ts|cache)$/.test(name))
  assert.deepEqual(others.sort(), [
    'LICENSE',
    'README.ja.md',
    'README.md',
    'bin/packs.js',
    'bin/run.js',
    'oclif.manifest.json',
    'package.json',
  ])
  const {scripts} = JSON.parse(must(clone, 'tar', ['-xOzf', tarball, 'package/package.json']))
  assert.doesNotMatch(Object.keys(scripts).join('\n'), /^(pre|post)?install$/m)
})

test('the library works by require and by import, and a TypeScript program can use its types', () => {
  const program = `import {compare, type DiffDocument} from 'adsh-diff'
    export const result: Promise<DiffDocument> = compare('a', new Uint8Array(1), {decode: 'auto', unified: 3, mask: ['x']})
    void compare('a', 'b', {metadata: ['mode'], decode: ['cp932', 'utf8'], layout: ['id:4'], key: ['id']})
    // @ts-expect-error A context length is no string.
    void compare('a', 'b', {unified: '3'})
    export const first = (document: DiffDocument): string | null => document.pairs[0].hunks[0].lines[0].text
    // @ts-expect-error There is no such verdict.
    export const verdict: DiffDocument['pairs'][0]['verdict'] = 'similar'`
  const home = folder({'package.json': '{}', 'program.ts': program})
  npm(home, ['install', '--ignore-scripts', tarball, '@types/node@20'])
  const flags = ['--strict', '--noEmit', '--module', 'node16']
  check(run(home, join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'program.ts']), 0, '')

  const call = "compare(Buffer.from('a'), Buffer.from('A'), {ignoreCase: true}).then(({status}) => console.log(status))"
  check(run(home, 'node', ['-e', `require('adsh-diff').${call}`]), 0, '0\n')
  check(run(home, 'node', ['--input-type=module', '-e', `import {compare} from 'adsh-diff'; ${call}`]), 0, '0\n')
})

test('a folder installed elsewhere runs after it is copied', () => {
  const [connected, closed] = [folder(), folder()]
  npm(connected, ['install', '--prefix', connected, tarball])
  renameSync(connected, join(closed, 'adsh-offline'))
  checkSameAsAdsh(join(closed, 'adsh-offline/node_modules/adsh-diff/bin/run.js'), {})
})

for (const [name, source] of Object.entries(SOURCES)) {
  test(`npm install -g from ${name}`, () => {
    const prefix = folder()
    npm(prefix, [
      'install',
      '-g',
      '--prefix',
      prefix,
      source.startsWith('git') ? '--install-links' : '--ignore-scripts',
      source,
    ])
    checkSameAsAdsh(join(prefix, 'bin/adsh'), {})
    assert.match(must(cwd, join(prefix, 'bin/adsh'), ['diff', '--help']), /\$ adsh diff /)
  })
}

for (const {core, node, installer} of [
  {core: '4', node: 20, installer: '5'},
  {core: '5', node: 22, installer: 'latest'},
]) {
  describe(`a host on @oclif/core ${core} under Node ${node}`, () => {
    const PATH = pathWithNode(node)

    function checkHost({home, bin, env}) {
      checkSameAsAdsh(bin, env)
      assert.match(must(cwd, bin, ['diff', '--help'], env), /\$ ops diff -u old\.conf/)
      const japanese = run(cwd, bin, ['diff', '--help'], {env: {...env, LANG: 'ja_JP.SJIS'}})
      assert.deepEqual(
        [japanese.status, japanese.stderr, japanese.bytes.includes(encode('終了コード', 'cp932'))],
        [0, '', true],
      )

      const HOOK_LOG = join(write(home, {hooks: ''}), 'hooks')
      for (const other of ['a', 'b', 'missing']) run(cwd, bin, ['diff', 'a', other], {env: {...env, HOOK_LOG}})
      assert.equal(readFileSync(HOOK_LOG, 'utf8'), 'prerun diff\npostrun diff\n'.repeat(3))

      cpSync(join(ROOT, 'test/install/guest.mjs'), join(home, 'guest.mjs'))
      const {stdout, stderr} = run(cwd, 'node', [join(home, 'guest.mjs')], {env, input: '設定を読みます\nx\n'})
      assert.equal(stderr, 'diff: missing: No such file or directory\n')
      const {statuses, before, after} = JSON.parse(stdout.replace('1a2\n> x\n', ''))
      assert.deepEqual(statuses, [1, 0, 2])
      assert.deepEqual(after, before)
    }

    for (const [name, source] of Object.entries(SOURCES)) {
      test(`takes the plugin by 'plugins install' from ${name}`, () => {
        const dependencies = {'@oclif/core': core, '@oclif/plugin-plugins': installer}
        const ops = host({dependencies, plugins: ['@oclif/plugin-plugins'], PATH})
        must(ops.home, ops.bin, ['plugins:install', source], ops.env)
        checkHost(ops)
      })

      test(`lists the plugin in its package.json, from ${name}`, () => {
        checkHost(host({dependencies: {'@oclif/core': core, 'adsh-diff': source}, plugins: ['adsh-diff'], PATH}))
      })
    }
  })
}
