// What each format takes for layout, what counts in it, and what it refuses.
import {describe, test} from 'node:test'
import {gzipSync} from 'node:zlib'
import {check} from '../support/command.mjs'
import {bytesOf, encode, lines, numbered, raw} from '../support/files.mjs'
import {checkChanges, checkRefused, compareAs, job, net, reg} from '../support/structure.mjs'

const r = String.raw

/** Each case is a name, two texts and the changes between them. */
function compares(format, cases) {
  for (const [name, a, b, ...changes] of cases) test(name, () => checkChanges(format, a, b, changes))
}

/** Each case is a text, and the line and the problem that the error names. */
function refuses(format, cases) {
  for (const [text, line, problem] of cases) {
    test(`refuses ${JSON.stringify(text)}`, () => checkRefused(format, text, line, problem))
  }
}

describe('ajs', () => {
  compares('ajs', [
    [
      'units and parameters in any order',
      net('ty=n;', 'cm="x";', job('A'), job('B')),
      net(job('B'), 'cm="x";', job('A'), 'ty=n;'),
    ],
    ['comments and line ends', net('te="ls\npwd";'), `/* a */unit=NET,,jp1admin,;/* b */{te ="ls\r\npwd";/* } */}/**/`],
    ['quotes around a whole value', net('un="root";', 'sd="1,en";'), net('un=root;', 'sd=en;')],
    [
      'blanks in el, ar and sz',
      net('el=A,j,+80+48;', 'ar=(f=A,t=B,seq);', 'sz=10x8;'),
      net('el=A, j,\n+80 +48;', 'ar=( f=A,\tt=B,\nseq);', 'sz=10 ×\n8;'),
    ],
    [
      'blanks elsewhere count',
      net('sd=1,en;', 'tho=1;'),
      net('sd=1, en;', 'tho=1 ;'),
      '! 3,3: /NET/@sd[1]: "en" -> " en"',
      '! 4,4: /NET/@tho: "1" -> "1 "',
    ],
    [
      'users exchanged between jobs',
      net(job('A', 'un="root";'), job('B', 'un="app";')),
      net(job('B', 'un="root";'), job('A', 'un="app";')),
      '! 3,4: /NET/A/@un: "root" -> "app"',
      '! 4,3: /NET/B/@un: "app" -> "root"',
    ],
    [
      'a job comes with all that is in it',
      net(),
      net(job('A')),
      '> 3: /NET/A',
      '> 3: /NET/A/@unit: ",jp1admin,"',
      '> 3: /NET/A/@ty: "j"',
    ],
    [
      'the rest of the unit line',
      'unit=A,,u1,;{}unit=B;{}',
      'unit=A,,u2,;{}unit=B,;{}',
      '! 1,1: /A/@unit: ",u1," -> ",u2,"',
      '> 1: /B/@unit: ""',
    ],
    [
      'relations pair by both ends',
      net('ar=(f=A,t=B,seq);', 'ar=(f=A,t=C);'),
      net('ar=(f=A,t=C,seq);', 'ar=(f=B,t=A,seq);'),
      '< 3: /NET/@ar[A,B]: "seq"',
      '! 4,3: /NET/@ar[A,C]: "" -> "seq"',
      '> 4: /NET/@ar[B,A]: "seq"',
    ],
    [
      'icons pair by name',
      net('el=A,j,+1+1;', 'el=B,j,+2+2;'),
      net('el=B,j,+2+3;', 'el=A,j,+1+1;'),
      '! 4,3: /NET/@el[B]: "j,+2+2" -> "j,+2+3"',
    ],
    [
      'days',
      net('op=mo;', 'op=tu;', 'cl=2024/12/31;'),
      net('op=tu;', 'cl=mo;'),
      '< 3: /NET/@op[mo]',
      '< 5: /NET/@cl["2024/12/31"]',
      '> 4: /NET/@cl[mo]',
    ],
    [
      'variables',
      net('env="A=1=2";', 'env="B=2";', 'env="C";'),
      net('env="B=2";', 'env="A=1=3";', 'env="C=";'),
      '! 3,4: /NET/@env[A]: "1=2" -> "1=3"',
      '< 5: /NET/@env[C]',
      '> 5: /NET/@env[C]: ""',
    ],
    ...['sd', 'st', 'sy', 'ey', 'ln', 'cy', 'sh', 'shd', 'wt', 'wc', 'cftd'].map((key) => [
      `${key} pairs by rule number`,
      net(`${key}=7;`, `${key}=12,x,y;`),
      net(`${key}=12,x,z;`, `${key}=01,7;`),
      `! 4,3: /NET/@${key}[12]: "x,y" -> "x,z"`,
    ]),
    [
      'any other repeated parameter keeps its order',
      net('eun=A;', 'eun=B;'),
      net('eun=B;', 'eun=A;'),
      '! 3,3: /NET/@eun: "A" -> "B"',
      '! 4,4: /NET/@eun: "B" -> "A"',
    ],
    ['a parameter is not a unit of its name', net('ty=j;'), net('unit=ty;{}'), '< 3: /NET/@ty: "j"', '> 3: /NET/ty'],
    ['what quotes hold', net('te="a; /* #"}## #x";'), net('te="##";'), r`! 3,3: /NET/@te: "a; /* \"}# #x" -> "#"`],
    [
      'quotes on a part stay',
      net('evwfr=a:"x;#"";', 'm="a":"b";'),
      net('evwfr=a:x;', 'm="a";'),
      r`! 3,3: /NET/@evwfr: "a:\"x;#\"\"" -> "a:x"`,
      r`! 4,4: /NET/@m: "\"a\":\"b\"" -> "a"`,
    ],
    ['a comment in a value is text', net('sc=/*a*/;'), net('sc=/*b*/;'), '! 3,3: /NET/@sc: "/*a*/" -> "/*b*/"'],
    [
      'cp932, where a second byte is a brace',
      encode(net('cm="本日の表示ボタン";', 'sc=本;'), 'cp932'),
      net('sc=本;', 'cm="本日の表示ボタン";'),
    ],
  ])
  refuses('ajs', [
    ['unit=A;\n{\nty=n;\n', 3, 'the file is cut short'],
    ['unit=A;\n{\nty=n', 3, 'the file is cut short'],
    ['unit=A;', 1, 'the file is cut short'],
    ['unit=A;{}\n}', 2, 'unexpected text'],
    ['ty=n;', 1, 'unexpected text'],
    ['unit=,,u,;{}', 1, 'a value in an unknown form'],
    [net('ty=n', 'cm="x";'), 3, 'a semicolon is missing'],
    [net('cm="x;', 'ty=n;'), 3, 'a quote is not closed'],
    [net('/* x', 'ty=n;'), 3, 'a comment is not closed'],
    [net('ty;'), 3, 'unexpected text'],
    [net('ar=(A,B);'), 3, 'a value in an unknown form'],
    [net('el=A,j,+1+1', 'el=B,j,+2+2;'), 3, 'a value in an unknown form'],
    [net('sz=1x1', 'ty=n;'), 3, 'a value in an unknown form'],
  ])
})

describe('reg', () => {
  const value = (data) => reg('[K]', `"v"=${data}`)
  const prints = (data, printed) => [`${data} prints as ${printed}`, reg('[K]'), value(data), `> 3: /K/@v: ${printed}`]
  compares('reg', [
    [
      'order and letter case of names',
      reg(r`[A\É]`, '"x"="1"', '"y"="2"', '[B]'),
      reg('[b]', r`[a\é]`, '"Y"="2"', '"X"="1"'),
    ],
    ['the Kelvin sign is not K', reg('[K]'), reg('[\u212a]'), '< 2: /K', '> 2: /\u212a'],
    ['letter case of data counts', value('"a"'), value('"A"'), '! 3,3: /K/@v: "a" -> "A"'],
    [
      'as regedit saves it',
      value('dword:1'),
      encode(`\ufeff${value('dword:00000001').replaceAll('\n', '\r\n')}`, 'utf16le'),
    ],
    ['comments and blanks', value('"1"'), `; a\n${reg('# b', ' [K] ; c', '"v" = "1" ; d')}`],
    ['parents are implied', reg(r`[A\B\C]`), reg('[A]', r`[A\B]`, r`[A\B\C]`)],
    [
      'a key that is opened twice',
      reg('[A]', '"x"="1"', '[B]', '[A]', '"y"="2"'),
      reg('[A]', '"x"="1"', '"y"="3"', '[B]'),
      '! 6,4: /A/@y: "2" -> "3"',
    ],
    [
      'one name under two parents',
      reg(r`[A\X]`, r`[B\X]`, '"v"="1"'),
      reg(r`[A\X]`, '"v"="1"', r`[B\X]`),
      '< 4: /B/X/@v: "1"',
      '> 3: /A/X/@v: "1"',
    ],
    ['a repeated value', reg('[K]', '"v"="1"', '"v"="2"'), value('"1"'), '< 4: /K/@v: "2"'],
    [
      'odd names',
      reg(),
      reg('[a/b]]', '@="1"', '"@"="2"', r`"q\"\\"="3"`),
      '> 2: /"a/b]"',
      '> 3: /"a/b]"/@: "1"',
      '> 4: /"a/b]"/@"@": "2"',
      r`> 5: /"a/b]"/@"q\"\\": "3"`,
    ],
    ['wrapped lines', value('hex:01,0a,ff'), value('hex:\\\n  1,0A, \\ \r\n  FF')],
    [
      'types in their long form',
      reg('[K]', '"d"=dword:1f', '"s"="a"', '"b"=hex:01'),
      reg('[K]', '"d"=hex(4):1f,00,00,00', '"s"=hex(1):61,00,00,00', '"b"=hex(3):01'),
    ],
    ['the type counts', value('"%A%"'), value('hex(2):25,00,41,00,25,00,00,00'), '! 3,3: /K/@v: "%A%" -> expand:"%A%"'],
    [
      'dword is not qword',
      value('dword:1'),
      value('hex(b):01,00,00,00,00,00,00,00'),
      '! 3,3: /K/@v: dword:1 -> qword:1',
    ],
    prints('dword:ffffffff', 'dword:4294967295'),
    prints('hex(b):01,00,00,00,00,00,20,00', 'qword:9007199254740993'),
    prints('hex(7):61,00,00,00,62,00,00,00,00,00', 'multi:["a","b"]'),
    prints('hex(7):00,00', 'multi:[]'),
    prints('hex:', 'hex:'),
    prints('hex:1,A0', 'hex:01,a0'),
    prints('-', 'delete'),
    prints(r`"a\\b\"\n\r\0"`, r`"a\\b\"\n\r\u0000"`),
    prints('"two\r\n[lines]"', r`"two\r\n[lines]"`),
    ...[
      'hex(0):',
      'hex(2):41,00',
      'hex(2):41,00,00',
      'hex(2):00,00,00,00',
      'hex(7):61,00,00,00',
      'hex(4):01',
      'hex(b):01',
      'hex(ffff0007):01',
    ].map((data) => prints(data, data)),
    ['a long list of bytes', value(`hex:${'00,'.repeat(600)}01`), value(`hex:${'0,'.repeat(600)}1`)],
    [
      "REGEDIT4 holds text in the file's encoding",
      reg('[設定を表示します]', '"v"=hex(2):68,88,00,00'),
      encode(lines('REGEDIT4', '[設定を表示します]', '"v"=hex(2):95,5c,00'), 'cp932'),
    ],
    [
      'bytes that are no text in it stay bytes',
      'REGEDIT4\n[K]\n',
      'REGEDIT4\n[K]\n"v"=hex(2):95,5c,00\n',
      '> 3: /K/@v: hex(2):95,5c,00',
    ],
    [
      "Wine's escapes are not what they stand for",
      value(r`"C:\new"`),
      value('"C:\new"'),
      r`! 3,3: /K/@v: raw:"C:\new" -> "C:\new"`,
    ],
    ['a short dword may end the file', '[K]\n@=dword:10\n"v"=dword:0', '[K]\n"v"=dword:0\n@=dword:00000010'],
    [
      'a deletion creates no parent',
      reg(r`[-A\B\C]`),
      reg(r`[-A\B\C]`, r`[A\B]`),
      '< 2: /A/B: not-created',
      '< 2: /A/B/C: delete',
      '> 2: /A/B',
      '> 2: /A/B/C: delete',
    ],
    ['a deletion before or after its parent', reg(r`[A\B]`, r`[-A\B\C]`), reg(r`[-A\B\C]`, r`[A\B]`)],
    ['a deletion comes', reg('[K]'), reg('[-K]', '[K]'), '> 2: /K: delete'],
    ['a deletion before or after its key', reg('[-K]', r`[K\S]`), reg(r`[K\S]`, '[-K]'), '~ 2,3: /K'],
    [
      'a deletion between two entries',
      reg('[K]', '"a"="1"', '[-K]', '[K]'),
      reg('[K]', '[-K]', '[K]', '"a"="1"'),
      '< 3: /K/@a: "1"',
      '> 5: /K/@a: "1"',
    ],
    ['a deletion that touches nothing', reg('[-A]', '[B]'), reg('[B]', '[-a]')],
    [
      "JP1's common definitions",
      lines('[JP1_DEFAULT\\JP1BASE\\]', r`"A"="C:\new\"`, '"B"=dword:1'),
      lines(r`[JP1_DEFAULT\JP1BASE]`, '"B"=dword:01', r`"A"="C:\old"`),
      r`! 2,3: /JP1_DEFAULT/JP1BASE/@A: "C:\\new\\" -> "C:\\old"`,
    ],
    [
      'a single backslash is not a doubled one',
      value(r`"C:\x"`),
      value(r`"C:\\x"`),
      r`! 3,3: /K/@v: raw:"C:\\x" -> "C:\\x"`,
    ],
  ])
  refuses('reg', [
    [reg('"v"="1"'), 2, 'a value outside any key'],
    [reg('[A]', '[-K]', '"v"="1"'), 4, 'a value outside any key'],
    [reg('[K', '"v"="1"'), 2, 'unexpected text'],
    ['[K', 1, 'the file is cut short'],
    [reg('[]'), 2, 'unexpected text'],
    [reg('[K]', 'v=1'), 3, 'unexpected text'],
    [reg('[K]', r`"v\x"="1"`), 3, 'an unknown escape'],
    ['REGEDIT45\n', 1, 'unexpected text'],
    [value('"1'), 3, 'a quote is not closed'],
    [value(r`"1\"`), 3, 'a quote is not closed'],
    [value('"1" 2'), 3, 'unexpected text'],
    [value('1'), 3, 'a value in an unknown form'],
    [value('dword:'), 3, 'a value in an unknown form'],
    [value('dword:100000000'), 3, 'a value in an unknown form'],
    ['[K]\n@=dword:0000001', 2, 'the file is cut short'],
    [value('hex:001'), 3, 'a value in an unknown form'],
    [value('hex:01,'), 3, 'a value in an unknown form'],
    [value('hex(2:01'), 3, 'a value in an unknown form'],
    [value('hex(2)01'), 3, 'a value in an unknown form'],
    [value('hex:01,\\02'), 3, 'a value in an unknown form'],
    [value('hex:01,\\'), 3, 'the file is cut short'],
    ['[K]\n"v"=hex:01,0', 2, 'the file is cut short'],
  ])
})

describe('ini', () => {
  compares('ini', [
    ['layout', '[s]\na=1\nb=2\n', '; x\r\n[s] ; y\r\n\tb = 2 \r\n\r\n  # z\r\na\t=1\x1a'],
    ['lines that end in CR alone', '[s]\na=1\nb=2\n', '[s]\rb=3\ra=1\r', '! 3,2: /s/@b: "2" -> "3"'],
    ['keys above the first section', 'a=1\n[a]\n', 'a=\n[a]\n', '! 1,1: /@a: "1" -> ""'],
    [
      'what follows a value counts',
      'a=x;1\nb=x #1\nc="x"\nd=x=1',
      'a=x;2\nb=x\nc=x\nd=x=2',
      '! 1,1: /@a: "x;1" -> "x;2"',
      '! 2,2: /@b: "x #1" -> "x"',
      r`! 3,3: /@c: "\"x\"" -> "x"`,
      '! 4,4: /@d: "x=1" -> "x=2"',
    ],
    ['letter case counts', '[s]\na=1', '[s]\nA=1', '< 2: /s/@a: "1"', '> 2: /s/@A: "1"'],
    ['the order of sections counts', '[x]\n[y]\n[z]\n', '[y]\n[z]\n[x]\n', '~ 1,3: /x'],
    ['a repeated section', '[s]\na=1\n[s]\nb=2\n', '[s]\na=1\nb=2\n', '< 3: /s', '< 4: /s/@b: "2"', '> 3: /s/@b: "2"'],
    ['a repeated key', 'a=1\na=2\n', 'a=2\na=1\n', '! 1,1: /@a: "1" -> "2"', '! 2,2: /@a: "2" -> "1"'],
    ['lines that continue a key', 'a=1\n  b=2\n; c\nd\n [e]\nf=3', 'f=3\na=1', r`! 1,2: /@a: "1\nb=2\nd\n[e]" -> "1"`],
    ['keys that are indented alike', '[s]\n  a=1\n  b=2\n[t]\n    c=3', '[s]\nb=2\na=1\n[t]\nc=3'],
    ['lines with no key above them', '[s]\nx\ny\nz\n', '[s]\ny\nz\nx\nw\n', '~ 2,4: /s/@x', '> 5: /s/@w'],
    ['a line with no = is not an empty key', '[s]\nx\n', '[s]\nx=\n', '< 2: /s/@x', '> 2: /s/@x: ""'],
  ])
  refuses('ini', [
    ['a=1\n[s', 2, 'unexpected text'],
    ['[s] a=1', 1, 'unexpected text'],
  ])
  test('-i also applies to names', () => checkChanges('ini', '[S]\nKey=Yes', '[s]\nkey=yes', [], '-i'))
})

describe('properties', () => {
  compares('properties', [
    ['separators', 'a=1\nb=2\nc=3\nd=\ne==5', 'e = =5\n\fd\r c \t3\r\nb:2\na : 1'],
    ['comments, which a backslash does not continue', 'a=1', '# x\\\na=1\n  ! y'],
    ['escapes', 'a\\=\\ b=表\\u0009\\u000a\\u000d\\u000cq\\u005c😀', r`a\u003d\u0020b=\u8868\t\n\r\f\q\\\ud83d\uDE00`],
    [
      'lines that go on',
      'ab=12#3\nc=A\nd=4\ne=5',
      'a\\\n  b \\\n = 1\\\r\n\t2\\\n#3\n\\\nc=\\u00\\\n 41\nd=4\\\n\ne=5\\',
    ],
    ['a doubled backslash ends no line early', 'a=1\\\\\nb=2', 'b=2\na=2', r`! 1,2: /a: "1\\" -> "2"`],
    ['blanks after a value count', 'a=1', 'a=1 ', '! 1,1: /a: "1" -> "1 "'],
    ['a semicolon starts no comment', '', ';a=1', '> 1: /;a: "1"'],
    ['duplicates', 'a=1\na=2', 'a=2', '! 1,1: /a: "1" -> "2"', '< 2: /a: "2"'],
  ])
  refuses('properties', [['a=1\nb=\\u12', 2, 'an unknown escape']])
})

describe('json', () => {
  compares('json', [
    [
      'layout',
      '{"a":[1,"A/"],"b":{}}',
      '\ufeff// x\n{/* y */"b"/**/: {}, // z\r\n\t"\\u0061": [1, "\\u0041\\/",],}// end',
    ],
    [
      'numbers by their text',
      '[9007199254740993,1.0,-1e+2,0E-1]',
      '[9007199254740992,1,-100,0]',
      '! 1,1: /[1]: 9007199254740993 -> 9007199254740992',
      '! 1,1: /[2]: 1.0 -> 1',
      '! 1,1: /[3]: -1e+2 -> -100',
      '! 1,1: /[4]: 0E-1 -> 0',
    ],
    [
      'types',
      '{"a":1,"b":true,"c":null,"d":{},"e":""}',
      '{"a":"1","b":"true","c":false,"d":[],"e":null}',
      '! 1,1: /a: 1 -> "1"',
      '! 1,1: /b: true -> "true"',
      '! 1,1: /c: null -> false',
      '! 1,1: /d: {} -> []',
      '! 1,1: /e: "" -> null',
    ],
    ['a value that becomes an object', '{"a":1}', '{"a":{"b":1}}', '! 1,1: /a: 1 -> {}', '> 1: /a/b: 1'],
    ['missing is not null', '{"a":null}', '{}', '< 1: /a: null'],
    [
      'an addition with all that is in it',
      '{}',
      '{"a":\n{"b":[\n[],\n[1]],\n"c":{}}}',
      '> 1: /a',
      '> 2: /a/b',
      '> 3: /a/b[1]: []',
      '> 4: /a/b[2]',
      '> 4: /a/b[2][1]: 1',
      '> 5: /a/c: {}',
    ],
    ['a duplicate key', '{"a":1,"a":2}', '{"a":1}', '< 1: /a: 2'],
    ['one value alone', '\n1', '"1"', '! 2,1: /: 1 -> "1"'],
    ['an empty file has no items', '', '{"a":1}', '> 1: /a: 1'],
    ['an empty file is not an empty object', '{}', '// x\n', '< 1: /: {}'],
    ['two empty files', '', ' \n'],
    ['lone surrogates', r`["\ud800"]`, r`["\ud801é\ufffd"]`, `! 1,1: /[1]: "\\ud800" -> "\\ud801é\ufffd"`],
    [
      'names that need quotes',
      '{}',
      r`{"":1,"a/b":1,"[":1,"]":1,"\"":1,"*":1,"\n\u009b":1,"@a":1,"a@ b":1}`,
      ...['""', '"a/b"', '"["', '"]"', r`"\""`, '"*"', r`"\n\u009b"`, '"@a"', 'a@ b'].map((name) => `> 1: /${name}: 1`),
    ],
  ])
  refuses('json', [
    ['{"a":[1,2\n', 1, 'the file is cut short'],
    ['{"a":\n', 1, 'the file is cut short'],
    ['[1.', 1, 'the file is cut short'],
    ['{}\n{}', 2, 'text after the end of the document'],
    ['[\n"a\n"]', 2, 'a quote is not closed'],
    ['["a\\', 1, 'a quote is not closed'],
    [r`["\x"]`, 1, 'an unknown escape'],
    ['[1]\n/* x', 2, 'a comment is not closed'],
    ...['[,]', '[1,,]', '[1 2]', '[01]', '[1e]', '[NaN]', '{a:1}', '{"a" 1}', '[1}', "['a']"].map((text) => [
      text,
      1,
      'unexpected text',
    ]),
  ])
  test('a binary file is an error', () =>
    checkRefused('json', bytesOf('{\n', gzipSync(numbered(999))), 2, 'bytes that are not text'))
  test('under -a, a damaged byte equals only itself', async () => {
    const result = await compareAs('json', raw('["a\xff","\xfe"]'), raw('["a\xff", "\xfd"]'), '-a --decode=utf-8')
    check(result, 1, lines(r`! 1,1: /[2]: "\udcfe" -> "\udcfd"`))
  })
})

describe('xml', () => {
  const doctype = '<!DOCTYPE r [<!ENTITY h SYSTEM "a">]>'
  compares('xml', [
    [
      'layout',
      '<?xml version="1.0" encoding="UTF-16"?>\n<r>\n  <a x="1" y="&lt;\'"></a >\n  <b>1&gt;</b>\n</r>\n',
      "<!-- x --><r><!-- y --><a y = '&#60;&apos;' x='&#x31;' /><b>1<!-- z --><![CDATA[>]]></b></r><!---->",
    ],
    ['line ends', '<r a="1 2 3">a\nb\nc</r>', '<r a="1\r\n2\t3">a\r\nb<![CDATA[\r]]>c</r>'],
    [
      'a line break by reference counts',
      '<r a="1&#10;2">&#13;</r>',
      '<r a="1\n2"/>',
      r`! 1,1: /r: "\r" -> ""`,
      r`! 1,1: /r/@a: "1\n2" -> "1 2"`,
    ],
    ['an end tag on a line of its own', '<r><a/><b/></r>', '<r> <a>\n  </a> <b>\n<!-- x -->\n</b></r>'],
    [
      'blanks in text',
      '<r><a> x</a><b> </b><c><![CDATA[\n]]></c></r>',
      '<r><a>x</a><b/><c/></r>',
      '! 1,1: /r/a: " x" -> "x"',
      '! 1,1: /r/b: " " -> ""',
      r`! 1,1: /r/c: "\n" -> ""`,
    ],
    ['blanks in mixed content', '<p><b>1</b> <i>2</i>!</p>', '<p><b>1</b><i>2</i>!</p>', '< 1: /p/#text[1]: " "'],
    [
      'blanks deeper in mixed content',
      '<p><b><i/> <i/></b>x<u>\n</u></p>',
      '<p><b><i/><i/></b>x<u/></p>',
      '< 1: /p/b/#text: " "',
      r`! 1,1: /p/u: "\n" -> ""`,
    ],
    [
      'text in one child does not make its siblings mixed',
      '<r><a>1</a> <b> <c/> </b></r>',
      '<r><a>1</a><b><c/></b></r>',
    ],
    ['text before a child is the value', '<a>t<b/></a>', '<a>t</a>', '< 1: /a/b'],
    ['text changes places with a child', '<p>a<b/></p>', '<p><b/>a</p>', '! 1,1: /p: "a" -> ""', '> 1: /p/#text: "a"'],
    [
      'xml:space',
      '<r xml:space="preserve"><a>\n</a><b><c/> </b><d xml:space="default"> <e/></d></r>',
      '<r xml:space="preserve"><a/><b><c/></b><d xml:space="default"><e/></d></r>',
      r`! 1,1: /r/a: "\n" -> ""`,
      '< 2: /r/b/#text: " "',
    ],
    ['the order of children', '<r>\n<deny/>\n<allow/></r>', '<r>\n<allow/>\n<deny/></r>', '~ 2,3: /r/deny'],
    [
      'an addition with all that is in it',
      '<r/>',
      '<r><a\nx="1"><b>2</b></a></r>',
      '> 1: /r/a',
      '> 2: /r/a/@x: "1"',
      '> 2: /r/a/b: "2"',
    ],
    [
      'prefixes',
      '<a:r xmlns:a="u"/>',
      '<b:r xmlns:b="u"/>',
      '< 1: /a:r',
      '< 1: /a:r/@xmlns:a: "u"',
      '> 1: /b:r',
      '> 1: /b:r/@xmlns:b: "u"',
    ],
    [
      'processing instructions',
      '<?xml-stylesheet  a?><r><?p 1?></r>',
      '<?xml-stylesheet b?><r/><?p 1?>',
      '! 1,1: /?xml-stylesheet: "a" -> "b"',
      '< 1: /r/?p: "1"',
      '> 1: /?p: "1"',
    ],
    [
      'the DOCTYPE is text',
      `${doctype}<r/>`,
      "\n<!DOCTYPE  r\n[<!-- ' --><?p \"?><!ENTITY h ']>'>] ><r/>",
      r`! 1,2: /!DOCTYPE: "r [<!ENTITY h SYSTEM \"a\">]" -> "r [ <?p \"?><!ENTITY h ']>'>]"`,
    ],
    [
      'an entity is not expanded',
      `${doctype}<r a="&h;&amp;">&h;</r>`,
      `${doctype}<r a="&i;">&amp;h;</r>`,
      '! 1,1: /r: raw:"&h;" -> "&h;"',
      '! 1,1: /r/@a: "&h;&amp;" -> "&i;"',
    ],
    ['the root is not known by its name attribute', '<r name="a"/>', '<r name="b"/>', '! 1,1: /r/@name: "a" -> "b"'],
    ['an empty file', '\n', '<設定/>', '> 1: /設定'],
  ])
  refuses('xml', [
    ['<r>\n<a/>\n', 2, 'the file is cut short'],
    ['<?xml version="1.0"?>\n', 1, 'the file is cut short'],
    ['<root></ro', 1, 'the file is cut short'],
    ['<r><![CDATA[x', 1, 'the file is cut short'],
    ['<!DOCTYPE r [', 1, 'the file is cut short'],
    ['<r>\n<a></b></r>', 2, 'an end tag that does not match its start tag'],
    ['<r a="1"\na="2"/>', 2, 'an attribute is given twice'],
    ['<r/>\n<r/>', 2, 'text after the end of the document'],
    ['<r><!-- x</r>', 1, 'a comment is not closed'],
    ['<r a="1>\n<b c="2"/></r>', 1, 'a quote is not closed'],
    ...['&', '&h;', '&#0;', '&#xD800;', '&#xDFFF;', '&#x110000;'].map((text) => [
      `<r>é&lt;\n${text}</r>`,
      2,
      'an & that starts no known reference',
    ]),
    ...[
      'x<r/>',
      '<r a=1/>',
      '<r a/>',
      '<r a="1"b="2"/>',
      '<1/>',
      '<r><!x></r>',
      '<r><![x]]></r>',
      '<r><?xml a?></r>',
      '<?xml a><r/><?p?>',
    ].map((text) => [text, 1, 'unexpected text']),
    [`<r>${' '.repeat(70_000)}\n\0</r>`, 2, 'bytes that are not text'],
  ])
})

describe('limits', () => {
  const NESTED = {
    json: (depth, text) => `${'['.repeat(depth)}"${text}"${']'.repeat(depth)}`,
    xml: (depth, text) => `${'<a>'.repeat(depth)}${text}${'</a>'.repeat(depth)}`,
    ajs: (depth, text) => `${'unit=A;{'.repeat(depth)}cm=${text};${'}'.repeat(depth)}`,
    reg: (depth, text) => `[${'A\\'.repeat(depth)}]\n@="${text}"`,
  }
  for (const [format, nested] of Object.entries(NESTED)) {
    test(`${format} nests 1,200 deep and no deeper`, async () => {
      const options = '-q --unordered --tolerance=1 --ignore-item=**/x'
      check(await compareAs(format, nested(1200, 'x'), nested(1200, 'y'), options), 1, 'Files a and b differ\n')
      check(
        await compareAs(format, '', nested(1201, 'x')),
        2,
        '',
        'diff: b: items are nested more than 1200 deep on line 1\n',
      )
    })
  }
})
