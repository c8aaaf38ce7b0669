// What only a terminal or another charset makes the printer do.
import assert from 'node:assert/strict'
import {test} from 'node:test'
import {Output} from '../../dist/engine/reports/output.js'
import {DEFAULT_PALETTE, Printer} from '../../dist/engine/reports/text/printer.js'
import {sideBySide} from '../../dist/engine/reports/text/side-by-side.js'
import {quote} from '../../dist/engine/text/quote.js'
import {UTF8} from '../../dist/engine/text/utf8.js'
import {check, diffHere} from '../support/command.mjs'
import {bytesOf, encode, folder, lines, raw} from '../support/files.mjs'
import {textOf, workspaceOf} from '../support/kernels.mjs'

/** What `print` writes with a printer for a terminal. It is also given a way to make texts. */
function shown(print, options) {
  const workspace = workspaceOf()
  const written = []
  const output = new Output(workspace, {write: (bytes) => written.push(Buffer.from(bytes))})
  const printer = new Printer(output, {charset: UTF8, guarded: true, ...options}, workspace)
  print(printer, (contents) => textOf(contents, workspace))
  output.flush()
  return Buffer.concat(written).toString()
}

const printLines = (contents, style) => (printer, toText) => {
  const text = toText(contents)
  printer.lines(text, 0, text.size, '< ', style)
}

for (const [contents, expected] of [
  ['tab\tand 設定 ~\r\n', 'tab\tand 設定 ~\r\n'],
  ['\x1b[2J\x1f\n', '\\x{1B}[2J\\x{1F}\n'],
  ['a\rb\n', 'a\\x{0D}b\n'],
  ['\x7f\n', '\\x{7F}\n'],
  ['\x80 \x9f \xa0\n', '\\x{80} \\x{9F} \xa0\n'],
  [raw('bad \x9b\n'), 'bad \\x{9B}\n'],
]) {
  test(`a terminal is shown ${JSON.stringify(expected)}`, () => {
    assert.equal(shown(printLines(contents)), `< ${expected}`)
    const coloured = `\x1b[31m< ${expected.replace(/\r?\n/, '\x1b[0m$&')}`
    assert.equal(shown(printLines(contents, 'before'), {palette: DEFAULT_PALETTE}), coloured)
  })
}

test('a pipe is passed the controls', () => {
  assert.equal(shown(printLines('\x1b[2J\n'), {guarded: false}), '< \x1b[2J\n')
})

test('names in a header are guarded too', () => {
  const printHeader = (printer) => printer.heading('header', '--- ', bytesOf('設\x1b\u009b定'))
  assert.equal(shown(printHeader), '--- 設\\x{1B}\\x{9B}定\n')
  assert.equal(shown(printHeader, {guarded: false, palette: DEFAULT_PALETTE}), '\x1b[1m--- 設\x1b\u009b定\x1b[0m\n')
})

test('a control that is shown takes its columns in a cell', () => {
  const format = sideBySide({width: 19, tabSize: 8, expandsTabs: true, commonLines: true, columnsOf: () => 1})
  const rows = shown((printer, toText) => {
    format.print({texts: {before: toText('é\x1bxy\n'), after: toText('\u0085\x01z\n')}, hunks: []}, printer)
  })
  assert.equal(rows, 'é\\x{1B}x   \\x{85}\n')
})

test('words never carry a control or a lone surrogate', () => {
  const words = (...args) => shown((printer) => printer.words(...args), {guarded: false})
  assert.equal(words('設定 ok'), '設定 ok')
  assert.equal(words('設\n\t\udc83'), '設\\x{0A}\t\\x{83}')
  assert.equal(words('a\nb', encodeURIComponent), 'a%0Ab')
})

test('a name is quoted as a C string only if it has a control', () => {
  assert.equal(quote('a "b" \\ 設'), 'a "b" \\ 設')
  assert.equal(quote('\x07\b\t\n\v\f\r\x01\x7f"\\'), String.raw`"\a\b\t\n\v\f\r\001\177\"\\"`)
})

test('decoded text is printed in the local encoding, with escapes for what that lacks', async () => {
  const cwd = folder({a: '設定é\tx\n', b: 'ｱα\n'})
  const printed = (options) => diffHere(cwd, `--no-hints --decode=utf8 --encoding=cp932 ${options} a b`)
  check(await printed(''), 1, encode(lines('1c1', '< 設定\\u{E9}\tx', '---', '> ｱα'), 'cp932'))
  check(await printed('-yt -W 23'), 1, encode('設定\\u{E9} | ｱα\n', 'cp932'))
  check(await printed('-yt -W 21'), 1, encode('設定      | ｱα\n', 'cp932'))
})

test('the output keeps its order and its open line across flushes', () => {
  const written = []
  const output = new Output(workspaceOf({outputBytes: 8}), {write: (bytes) => written.push(Buffer.from(bytes))})
  output.endLine()
  output.ascii('12345')
  output.utf8('設定')
  output.bytes(bytesOf('longer than the room'))
  output.endLine()
  output.endLine()
  output.utf8('設定の値')
  output.ascii('longer again\n')
  output.endLine()
  output.flush()
  assert.equal(Buffer.concat(written).toString(), '12345設定longer than the room\n設定の値longer again\n')
})
