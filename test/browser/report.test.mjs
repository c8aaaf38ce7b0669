// Opens reports in Chromium. Needs it, Japanese fonts, and poppler's pdftotext.
import assert from 'node:assert/strict'
import {join} from 'node:path'
import {after, test} from 'node:test'
import {pathToFileURL} from 'node:url'
import axe from 'axe-core'
import {launch} from '../support/browser.mjs'
import {diff, run} from '../support/command.mjs'
import {folder, lines, numbered} from '../support/files.mjs'

const browser = await launch()
after(() => browser.close())

const HOSTILE = '"><img src=x onerror=alert(1)><!--'
const SCRIPT = '</td></table></script><script>alert(2)</script>'
const LONG = `${'word '.repeat(150)}${'x'.repeat(400)}`
const wide = (last) =>
  lines(
    `id,${numbered(30, (index) => `column${index}`)
      .trim()
      .replaceAll('\n', ',')}`,
    `1,${'設定値,'.repeat(29)}${last}`,
  )

const cwd = folder({
  'l/conf/job': lines('start = 02:00', '通知します\u200b', `${LONG} oldend`),
  'r/conf/job': lines('start = 02:30', '報告します', `${LONG} newend`),
  [`l/${HOSTILE}`]: lines(SCRIPT),
  [`r/${HOSTILE}`]: lines('safe\u202e'),
  'l/same/twin': 'x\n',
  'r/same/twin': 'x\n',
  'l/gone': '',
  'r/new': '',
  'a.csv': wide('oldend') + lines('2,removed'),
  'b.csv': wide('newend') + lines('3,added'),
})
run(cwd, 'ln', ['-s', 'nowhere', 'l/broken'])
run(cwd, 'ln', ['-s', 'nowhere', 'r/broken'])

const REPORTS = {
  tree: [['-r', '-L', '<u>label', 'l', 'r']],
  japanese: [['-r', '-x', 'broken', 'l', 'r'], {env: {LANG: 'ja_JP.SJIS', ADSH_DIFF_ENCODING: 'utf8'}}],
  table: [['--key', 'id', 'a.csv', 'b.csv']],
  same: [['l/same', 'r/same']],
}
for (const [name, [args, options]] of Object.entries(REPORTS)) diff(cwd, [`--html=${name}.html`, ...args], options)

async function open(name, options) {
  const page = await browser.newPage(options)
  const url = pathToFileURL(join(cwd, `${name}.html`)).href
  const events = []
  page.on('request', (request) => request.url() !== url && events.push(request.url()))
  for (const event of ['console', 'pageerror', 'dialog']) {
    page.on(event, (detail) => events.push(`${event} ${detail.text?.() ?? detail}`))
  }
  await page.goto(url)
  return {page, events}
}

const shown = (page, selector) => page.locator(`${selector}:visible`).allTextContents()

for (const name of Object.keys(REPORTS)) {
  test(`${name}: no request, no console message, no axe violation`, async () => {
    const {page, events} = await open(name, {viewport: {width: 1280, height: 4000}})
    assert.deepEqual(events, [])
    await page.evaluate(axe.source)
    const {violations, passes} = await page.evaluate('axe.run()')
    assert.deepEqual(
      violations.map(({id, nodes}) => `${id}: ${nodes[0].html}`),
      [],
    )
    assert.ok(passes.some(({id}) => id === 'color-contrast'))
  })
}

test('hostile names, labels and contents stay text, and what is invisible is named', async () => {
  const {page} = await open('tree')
  const text = await page.textContent('body')
  for (const part of [HOSTILE, SCRIPT, '<u>label', 'U+200B', 'U+202E']) assert.ok(text.includes(part), part)
  assert.deepEqual([await page.locator('img, u').count(), await page.locator('script').count()], [0, 1])
})

test('it reads with scripts off', async () => {
  const {page} = await open('japanese', {javaScriptEnabled: false, viewport: {width: 1280, height: 4000}})
  assert.deepEqual(await shown(page, 'h1'), ['差異があります'])
  assert.ok((await shown(page, 'ins')).includes('報告'))
  assert.deepEqual(await shown(page, 'button'), [])
})

test('search, folding and the keyboard work', async () => {
  const {page} = await open('tree', {viewport: {width: 1280, height: 4000}})
  const names = () => shown(page, '#pairs li > p > span')
  const focused = () => page.evaluate('document.activeElement.closest(".change").id')
  for (const [key, id] of [
    ['n', 'c1'],
    ['n', 'c2'],
    ['p', 'c1'],
  ]) {
    await page.keyboard.press(key)
    assert.equal(await focused(), id)
  }
  await page.keyboard.press('Enter')
  assert.equal(await page.locator('#c1 table').isVisible(), false)

  await page.click('#collapse')
  assert.ok(!(await names()).includes('job'))
  await page.click('#expand')
  assert.ok((await names()).includes('twin'))
  await page.check('#hide')
  assert.ok(!(await names()).includes('twin'))

  await page.keyboard.press('/')
  await page.keyboard.type('SAME/tw')
  await page.waitForFunction(() => globalThis.document.querySelector('#matches').textContent === 'Found: 1')
  assert.deepEqual([await names(), await shown(page, 'h3')], [['twin'], []])
  await page.fill('#search', '報告')
  await page.waitForSelector('#c2')
  assert.deepEqual([await names(), await shown(page, 'h3')], [['job'], ['conf/job']])
})

for (const name of ['tree', 'table']) {
  test(`${name}: it prints on A4 with all text inside the margins, folded changes too`, async () => {
    const {page} = await open(name)
    await page.click('#collapse')
    await page.pdf({path: join(cwd, 'printed.pdf'), preferCSSPageSize: true})
    const boxes = run(cwd, 'pdftotext', ['-bbox', 'printed.pdf', '-']).stdout
    assert.match(boxes, /<page width="59[45]\.\d+" height="84[12]\./)
    assert.ok(Math.max(...[...boxes.matchAll(/xMax="([\d.]+)"/g)].map((match) => Number(match[1]))) < 565)
    const text = run(cwd, 'pdftotext', ['-raw', 'printed.pdf', '-']).stdout.replaceAll(/\s/g, '')
    for (const part of ['oldend', 'newend', ...(name === 'tree' ? ['x'.repeat(400)] : ['added'])]) {
      assert.ok(text.includes(part), part)
    }
  })
}
