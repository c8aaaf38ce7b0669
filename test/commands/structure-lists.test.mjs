// How the items of lists pair, and the options that change what counts.
import assert from 'node:assert/strict'
import {describe, test} from 'node:test'
import {check} from '../support/command.mjs'
import {encode, lines} from '../support/files.mjs'
import {checkChanges, compareAs, job, net, reg} from '../support/structure.mjs'

const r = String.raw

/** A JSON array with entry number N on line N. */
const list = (...entries) => `[${entries.map((entry) => JSON.stringify(entry)).join(',\n')}]`

/** An element whose child number N is on line N. */
const parent = (...children) => `<r>${children.join('\n')}</r>`

/** Each case is a name, the options, two texts and the changes between them. */
function compares(format, cases) {
  for (const [name, options, a, b, ...changes] of cases) test(name, () => checkChanges(format, a, b, changes, options))
}

describe('items with a name, key or id', () => {
  compares('json', [
    [
      'pair by it',
      '',
      list({name: 'db', p: 1}, {name: 'web', p: 2}),
      list({p: 3, name: 'web'}),
      '< 1: /[name=db]',
      '< 1: /[name=db]/name: "db"',
      '< 1: /[name=db]/p: 1',
      '! 2,1: /[name=web]/p: 2 -> 3',
    ],
    ['in any letter case', '', list({ID: 7, p: 1}), list({ID: 7, p: 2}), '! 1,1: /[ID=7]/p: 1 -> 2'],
    [
      'name comes before key',
      '',
      list({key: 'k', name: 'n'}),
      list({key: 'l', name: 'n'}),
      '! 1,1: /[name=n]/key: "k" -> "l"',
    ],
    [
      'the first that tells them apart',
      '',
      list({name: 'x', id: 1}, {name: 'x', id: 2}),
      list({name: 'y', id: 1}, {name: 'x', id: 2}),
      '! 1,1: /[id=1]/name: "x" -> "y"',
    ],
    ['not if it repeats in the second file', '', list({id: 1}), list({id: 1}, {id: 1}), '> 2: /[2]', '> 2: /[2]/id: 1'],
    ['not if one lacks it', '', list({id: 1}, {id: null}), list({id: 2}, {id: null}), '! 1,1: /[1]/id: 1 -> 2'],
    ['name and Name, in either order', '', list({name: 'a', Name: 'b'}), list({Name: 'b', name: 'a'})],
    ['its type still counts', '', list({id: 1}), list({id: '1'}), '! 1,1: /[id=1]/id: 1 -> "1"'],
    [
      'an odd one prints in quotes',
      '',
      '{}',
      '{"l":[{"key":"a/b"}]}',
      '> 1: /l',
      '> 1: /l[key="a/b"]',
      '> 1: /l[key="a/b"]/key: "a/b"',
    ],
    [
      'as few as possible have moved',
      '',
      list(...[1, 2, 3, 4, 5, 6].map((id) => ({id}))),
      list(...[5, 1, 3, 4, 2, 6].map((id) => ({id}))),
      '~ 2,5: /[id=2]',
      '~ 5,1: /[id=5]',
    ],
    [
      'one moves and changes',
      '',
      list({id: 1, p: 1}, {id: 2}, {id: 3}),
      list({id: 2}, {id: 3}, {id: 1, p: 2}),
      '~ 1,3: /[id=1]',
      '! 1,3: /[id=1]/p: 1 -> 2',
    ],
  ])
  compares('xml', [
    [
      'each kind of element on its own',
      '',
      parent('<clear/>', '<remove name="a"/>', '<add name="a" v="1"/>'),
      parent('<clear/>', '<remove name="a"/>', '<add name="a" v="2"/>'),
      '! 3,3: /r/add[name=a]/@v: "1" -> "2"',
    ],
    [
      'another key is another item',
      '',
      parent('<add key="a"/>'),
      parent('<add key="b"/>'),
      '< 1: /r/add[key=a]',
      '< 1: /r/add[key=a]/@key: "a"',
      '> 1: /r/add[key=b]',
      '> 1: /r/add[key=b]/@key: "b"',
    ],
    [
      'a child element names one of several',
      '',
      parent('<s><id>a</id></s>', '<s><id>b</id><p>1</p></s>'),
      parent('<s><id>a</id></s>', '<s><id>b</id><p>2</p></s>'),
      '! 2,2: /r/s[id=b]/p: "1" -> "2"',
    ],
    ['but not an only one', '', parent('<s><id>a</id></s>'), parent('<s><id>b</id></s>'), '! 1,1: /r/s/id: "a" -> "b"'],
    [
      'nor if it holds others',
      '',
      parent('<s><id><a/></id></s>', '<s><id>b</id></s>'),
      parent('<s><id/></s>', '<s><id>b</id></s>'),
      '< 1: /r/s[1]/id/a',
    ],
    [
      'an only element pairs wherever it is',
      '',
      parent('<a>1</a>', '<b/>', '<c/>'),
      parent('<b/>', '<c/>', '<a>2</a>'),
      '~ 1,3: /r/a',
      '! 1,3: /r/a: "1" -> "2"',
    ],
    [
      'others are aligned around them',
      '',
      parent('<x/>', '<add key="a"/>', '<x/>'),
      parent('<add key="a"/>', '<x/>'),
      '< 1: /r/x[1]',
    ],
    [
      'and never pair with them',
      '',
      parent('<x>1</x>', '<x>2</x>', '<a/>'),
      parent('<b/>', '<x>2</x>'),
      '< 1: /r/x[1]: "1"',
      '< 3: /r/a',
      '> 1: /r/b',
    ],
  ])
})

describe('other items', () => {
  compares('json', [
    ['one insertion is one change', '', list('a', 'b', 'c'), list('a', 'z', 'b', 'c'), '> 2: /[2]: "z"'],
    [
      'changes far apart',
      '',
      list(1, 2, 3, 4, 5, 6),
      list(0, 1, 2, 9, 4, 6),
      '! 3,4: /[3]: 3 -> 9',
      '< 5: /[5]: 5',
      '> 1: /[1]: 0',
    ],
    ['counts matter', '', list(1, 1), list(1), '< 2: /[2]: 1'],
    ['one that moved', '', list(1, 2, 3, 4), list(4, 1, 5, 2, 3), '~ 4,1: /[4]', '> 3: /[3]: 5'],
    ['two that changed places', '', list(1, 2, 3, 4), list(4, 2, 3, 1), '~ 1,4: /[1]', '~ 4,1: /[4]'],
    [
      'a value that turns up elsewhere has not moved',
      '',
      list(5, 1, 2, 7),
      list(7, 1, 2, 3),
      '! 1,1: /[1]: 5 -> 7',
      '! 4,4: /[4]: 7 -> 3',
    ],
    ['but an object has', '', list(5, 1, 2, [7]), list([7], 1, 2, 3), '< 1: /[1]: 5', '~ 4,1: /[4]', '> 4: /[4]: 3'],
    [
      'one changes beside one that comes',
      '',
      list({a: 1, b: 1}),
      list({c: 1}, {a: 1, b: 2}),
      '! 1,2: /[1]/b: 1 -> 2',
      '> 1: /[1]',
      '> 1: /[1]/c: 1',
    ],
    [
      'one changes beside one that goes',
      '',
      list({c: 1}, {a: 1, b: 1}),
      list({a: 1, b: 2}),
      '< 1: /[1]',
      '< 1: /[1]/c: 1',
      '! 2,1: /[2]/b: 1 -> 2',
    ],
    ['two become one', '', list(1, 2), list(3), '! 1,1: /[1]: 1 -> 3', '< 2: /[2]: 2'],
    [
      '--unordered',
      '--unordered',
      list([1, 2], {l: [{id: 1}, {id: 2}]}, [3]),
      list([3], {l: [{id: 2}, {id: 1}]}, [2, 1]),
    ],
    ['--unordered keeps counts', '--unordered', list(1, 1, 2), list(2, 2, 1), '! 2,2: /[2]: 1 -> 2'],
    [
      '--unordered keeps the order of duplicate keys',
      '--unordered',
      '[{"a":1,"a":2},{"a":2,"a":1}]',
      '[{"a":2,"a":1},{"a":1,"a":2}]',
    ],
    [
      '--unordered tells types and names apart',
      '--unordered',
      list(1, '1', {a: 1}, {b: 1}),
      list({b: 1}, {a: 1}, '1', 1),
    ],
  ])
  compares('xml', [
    [
      'elements of different names never pair',
      '',
      parent('<a>1</a>', '<a>2</a>', '<b>1</b>', '<b>2</b>'),
      parent('<b>3</b>', '<b>4</b>'),
      '< 1: /r/a[1]: "1"',
      '< 2: /r/a[2]: "2"',
      '! 3,1: /r/b[1]: "1" -> "3"',
      '! 4,2: /r/b[2]: "2" -> "4"',
    ],
  ])

  const numbers = Array.from({length: 9000}, (_, index) => index + 1)
  const edited = numbers.with(8000, 0).toSpliced(4500, 0, -1).toSpliced(10, 1)
  const changes = lines('< 11: /[11]: 11', '! 8001,8001: /[8001]: 8001 -> 0', '> 4500: /[4500]: -1')
  test('a long list', async () => check(await compareAs('json', list(...numbers), list(...edited)), 1, changes))
  test('a list too long for one search', async () => {
    check(await compareAs('json', list(...numbers), list(...edited), '', {tuning: {searchLines: 200}}), 1, changes)
  })
  test('many changes in a row pair by place', async () => {
    const few = numbers.slice(0, 40)
    const changed = few.map((number) => `! ${number},${number}: /[${number}]: ${number} -> -${number}`)
    await checkChanges('json', list(...few), list(...few.map((number) => -number)), changed)
  })
})

describe('--ignore-item', () => {
  const settings = (value) =>
    JSON.stringify({a: {b: value, 'x/y': value, '*': value}, l: [{name: 'web', p: value}], m: [[value]]})
  const ALL = ['/a/b', '/a/"x/y"', '/a/"*"', '/l[name=web]/p', '/m[1][1]']
  const CASES = [
    ...ALL.map((path) => [path, path]),
    ['/', ...ALL],
    ['**', ...ALL],
    ['a', ...ALL.slice(0, 3)],
    ['/a/', ...ALL.slice(0, 3)],
    ['/a/*', ...ALL.slice(0, 3)],
    ['/a/x*', ALL[1]],
    ['/*/*"/"*', ALL[1]],
    ['/*/p', ALL[3]],
    ['**/p', ALL[3]],
    ['/l/**/p', ALL[3]],
    ['/a**y', ALL[1]],
    ['**p', ALL[3]],
    ['/l/p', ALL[3]],
    ['/l[*]/p', ALL[3]],
    ['/l[name=w*]', ALL[3]],
    ['/l[name="web"]', ALL[3]],
    ['/l[1]', ALL[3]],
    ['/m[1]', ALL[4]],
    ['/m/**', ALL[4]],
  ]
  const changesBut = (hidden) => ALL.filter((path) => !hidden.includes(path)).map((path) => `! 1,1: ${path}: 1 -> 2`)
  for (const [pattern, ...hidden] of CASES) {
    test(`${pattern} hides ${hidden.length}`, async () => {
      const result = await compareAs('json', settings(1), settings(2), ['--ignore-item', pattern])
      check(result, hidden.length < ALL.length ? 1 : 0, lines(...changesBut(hidden)))
    })
  }
  for (const pattern of [
    '/b',
    '/*/*/p',
    '/A',
    '/a/@b',
    '/a/b/**',
    '/a[1]',
    '/l[name=we]',
    '/m[2]',
    '/m[1][1][1]',
    '/a*a',
    '/a/*z*',
    '/a/q*y',
    '/a/x*q',
  ]) {
    test(`${pattern} matches nothing, and a hint says so`, async () => {
      const hint = `diff: hint: --ignore-item '${pattern}' matched no item in the files that were parsed\n`
      check(
        await compareAs('json', settings(1), settings(2), ['--ignore-item', pattern]),
        1,
        lines(...changesBut([])),
        hint,
      )
    })
  }
  for (const pattern of ['', '/a[1', '/a]', '/"a', '/a[1]b', '**a'.repeat(9), '/**a**b**c'.repeat(3)]) {
    test(`refuses '${pattern}'`, async () => {
      const {status, stderr} = await compareAs('json', '1', '2', ['--ignore-item', pattern])
      assert.equal(
        stderr.split('\n')[0],
        `diff: invalid --ignore-item '${pattern}': give a path as it prints, such as /NET/JOB/@cm or **/@cm`,
      )
      assert.equal(status, 2)
    })
  }

  compares('json', [
    ['an addition by its place', '--ignore-item=/[1]', list('a', 'b'), list('z', 'a', 'b')],
    [
      'what was added to an item named by its place',
      '--ignore-item=/[2]',
      list(0, {a: 1}),
      list({a: 1, b: 1}),
      '< 1: /[1]: 0',
    ],
    [
      'what is ignored takes no part in pairing',
      '--ignore-item=**/t --unordered',
      list({t: 1, v: [1]}, {t: 2, v: [2]}),
      list({t: 1, v: [2]}, {t: 2, v: [1]}),
    ],
    ['an id that is ignored pairs nothing', '--ignore-item=**/id', list({id: 1, v: 1}), list({id: 2, v: 1})],
    ['** at the end leaves the item itself', '--ignore-item=/a/**', '{"a":{"b":1}}', '{}', '< 1: /a'],
    [
      'under -i, a name in brackets',
      '-i --ignore-item=/[name=Web]/p',
      list({name: 'web', p: 1}),
      list({name: 'WEB', p: 2}),
    ],
    ['a character that was printed as an escape', r`--ignore-item=/\u{8868}`, '{"表":1}', '{}'],
  ])
  compares('ajs', [
    ['a step without brackets matches any', '--ignore-item=**/@ar', net('ar=(f=A,t=B);', 'sd=en;'), net('sd=en;')],
    [
      'brackets',
      '--ignore-item=/NET/@ar[A,*] --ignore-item=/NET/@sd[2] --ignore-item=/NET/@op[1/2]',
      net('ar=(f=A,t=B);', 'ar=(f=B,t=A);', 'sd=en;', 'sd=2,en;', 'op=1/2;'),
      net(),
      '< 4: /NET/@ar[B,A]: ""',
      '< 5: /NET/@sd[1]: "en"',
    ],
    [
      'a parameter needs its @',
      '--ignore-item=/NET/ty --ignore-item=/NET/t*',
      net('ty=n;'),
      net(),
      '< 3: /NET/@ty: "n"',
    ],
    ['unless a star stands for it', '--ignore-item=/NET/*y --ignore-item=**@cm', net('ty=n;', 'cm=x;'), net()],
  ])
  compares('reg', [
    [
      'names in any letter case, and the default value',
      '--ignore-item=/k/@V --ignore-item=/K/@',
      reg('[K]', '"v"="1"', '@="1"', '"w"="1"'),
      reg('[k]'),
      '< 5: /K/@w: "1"',
    ],
  ])
  compares('xml', [
    [
      'an element by its key or its place',
      '--ignore-item=/r/add[key=a]/@v --ignore-item=/r/x[2]',
      parent('<add key="a" v="1"/>', '<x/>', '<x>1</x>'),
      parent('<add key="a"/>', '<x/>', '<x>2</x>'),
    ],
  ])

  test('the hint lists those that matched nothing', async () => {
    const result = await compareAs(
      'json',
      '{"a":1}',
      '{"b":1}',
      ['a', 'x', 'b', '/表'].map((path) => `--ignore-item=${path}`),
    )
    check(result, 0, '', "diff: hint: --ignore-item 'x', '/表' matched no item in the files that were parsed\n")
  })
  test('equal bytes give no hint', async () => check(await compareAs('json', '{}', '{}', '--ignore-item=/a'), 0, ''))
})

describe('--rename', () => {
  const copy = (name, user) => net(`el=${name},j,+1+1;`, `ar=(f=Z,t=${name});`, job(name, `un=${user};`))
  compares('ajs', [
    [
      'a unit, its icon and its relations',
      '--rename=A=B',
      copy('A', 'x'),
      copy('B', 'y'),
      '! 5,5: /NET/A/@un: "x" -> "y"',
    ],
    ['from the first file to the second only', '--rename=B=A', 'unit=A;{}', 'unit=B;{}', '< 1: /A', '> 1: /B'],
    [
      'a relation that was not renamed with its unit',
      '--rename=A=B',
      net('ar=(f=A,t=Z);', job('A')),
      net('ar=(f=A,t=Z);', job('B')),
      '< 3: /NET/@ar[A,Z]: ""',
      '> 3: /NET/@ar[A,Z]: ""',
    ],
    ['not a value', '--rename=A=B', net('cm=A;'), net('cm=B;'), '! 3,3: /NET/@cm: "A" -> "B"'],
    ['a namesake that was not renamed', '--rename=A=B', 'unit=A;{unit=A;{}}', 'unit=B;{unit=A;{}}'],
    [
      'a parameter',
      '--rename=@cm=@te --rename=@op=@cl',
      net('cm=x;', 'op=mo;', 'unit=cm;{}'),
      net('te=x;', 'cl=mo;', 'unit=te;{}'),
      '< 5: /NET/cm',
      '> 5: /NET/te',
    ],
    ...['A', 'B'].map((name) => [
      `--ignore-item takes the name ${name}`,
      `--rename=A=B --ignore-item=/NET/${name}/@un`,
      copy('A', 'x'),
      copy('B', 'y'),
    ]),
  ])
  compares('json', [
    [
      'a name in brackets',
      '--rename=web=www',
      list({name: 'web', to: 'web'}),
      list({name: 'www', to: 'www'}),
      '! 1,1: /[name=web]/to: "web" -> "www"',
    ],
    [
      'a name that is in no list',
      '--rename=web=www',
      '{"name":"web"}',
      '{"name":"www"}',
      '! 1,1: /name: "web" -> "www"',
    ],
    [
      'ignored by its new name',
      '--rename=web=www --ignore-item=/[name=www]/p',
      list({name: 'web', p: 1}),
      list({name: 'www', p: 2}),
    ],
    [
      'a name in brackets that was not renamed',
      '--rename=web=www',
      list({name: 'web', p: 1}),
      list({name: 'web', p: 2}),
      '! 1,1: /[name=web]/p: 1 -> 2',
    ],
    ['names in quotes', '--rename="a=b"="c/d"', '{"a=b":1}', '{"c/d":1}'],
    ['an exchange', '--rename=a=b --rename=b=a', '{"a":1,"b":2}', '{"a":2,"b":1}'],
    [
      'an exchange hides no other item',
      '--rename=a=b --rename=b=a --ignore-item=/a',
      '{"a":1,"b":2}',
      '{"a":3,"b":1}',
      '< 1: /b: 2',
    ],
  ])
  compares('reg', [
    ['in any letter case', '--rename=jp1_default=node0', lines(r`[JP1_DEFAULT\X]`), lines(r`[NODE0\X]`)],
  ])
  test('takes no path', async () => {
    const {stderr} = await compareAs('json', '1', '2', '--rename=/a=/b')
    assert.equal(
      stderr.split('\n')[0],
      "diff: invalid --rename '/a=/b': give one step, not a path; put a name that has a slash in double quotes",
    )
  })
  test('needs two names', async () =>
    assert.match((await compareAs('json', '1', '2', '--rename=a')).stderr, /^diff: invalid --rename 'a'/))
})

describe('the options for text apply to values', () => {
  compares('json', [
    ['-b', '-b', list('a  b', 'a b'), list('a\tb ', 'ab'), '! 2,2: /[2]: "a b" -> "ab"'],
    ['-w, on each line of a value', '-w', list('a \n b', '', 'c'), list('a\nb', ' ', 'd'), '! 3,3: /[3]: "c" -> "d"'],
    ['-i, but not to names', '-i', '{"a":"X","B":1}', '{"a":"x","b":1}', '< 1: /B: 1', '> 1: /b: 1'],
    [
      '-i, to a name in brackets',
      '-i',
      list({name: 'web', p: 1}),
      list({name: 'WEB', p: 2}),
      '! 1,1: /[name=web]/p: 1 -> 2',
    ],
    [
      '--mask, but types still count',
      r`--mask=\d+`,
      list('web1', 1, 1),
      list('web22', 2, '2'),
      '! 3,3: /[3]: 1 -> "2"',
    ],
    ['--mask sees a U+FEFF', '--mask=^x', list('\ufeffx'), list('\ufeff'), '! 1,1: /[1]: "\ufeffx" -> "\ufeff"'],
    ['--normalize', '--normalize', list('か\u3099～'), list('が〜')],
    [
      '--tolerance, in exact decimals',
      '--tolerance=0.1',
      '{"a":0.3,"b":0.3,"c":"1","d":1}',
      '{"a":0.4,"b":0.41,"c":"1.0","d":"1"}',
      '! 1,1: /b: 0.3 -> 0.41',
      '! 1,1: /d: 1 -> "1"',
    ],
    ['the last --tolerance wins', '--tolerance=9 --tolerance=0', '1', '2', '! 1,1: /: 1 -> 2'],
    ['--tolerance pairs by place', '--tolerance=1', list(1, 2, 3, {a: [4]}), list(2, 3, 4, {a: [5]})],
    [
      'but not where that leaves differences',
      '--tolerance=1',
      list([10], [20], [30]),
      list([0], [10], [20]),
      '< 3: /[3]',
      '< 3: /[3][1]: 30',
      '> 1: /[1]',
      '> 1: /[1][1]: 0',
    ],
    ['nor text', '--tolerance=1', list('a', 'b'), list('z', 'a'), '< 2: /[2]: "b"', '> 1: /[1]: "z"'],
    ['--tolerance in any order', '--tolerance=1 --unordered', list(2, 1, 'x', 9), list('x', 10, 2, 3)],
    [
      '--tolerance on objects in any order',
      '--tolerance=1 --unordered',
      list({v: 1}, {v: 5}, [1, 9], {x: 1, y: 9}, {x: 9, y: 1}),
      list({x: 9, y: 1}, {x: 1, y: 9}, [9, 1], {v: 6}, {v: 2}),
    ],
  ])
  compares('reg', [
    [
      '--tolerance on a dword, but not on bytes',
      '--tolerance=1',
      reg('[K]', '"d"=dword:f', '"b"=hex:01'),
      reg('[K]', '"d"=dword:10', '"b"=hex:02'),
      '! 4,4: /K/@b: hex:01 -> hex:02',
    ],
  ])
  test('more values than one batch', () => {
    const texts = Array.from({length: 5000}, (_, index) => `v${index}`)
    const upper = texts.map((text) => text.toUpperCase())
    return checkChanges(
      'json',
      list(...texts),
      list(...upper.with(4999, 'x')),
      ['! 5000,5000: /[5000]: "v4999" -> "x"'],
      '-i',
    )
  })
  test('two encodings', () =>
    checkChanges('ini', encode('a=設定を表示します A\n', 'euc-jp'), 'a=設定を表示しますa', [], '-iw'))
  test('--tolerance takes no column', async () => {
    const {stderr} = await compareAs('json', '1', '2', '--tolerance=a=1')
    assert.equal(
      stderr.split('\n')[0],
      "diff: invalid tolerance 'a=1': --structure has no columns, so give the number alone",
    )
  })
})
