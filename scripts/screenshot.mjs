// Makes docs/report.png, from a report on the trees in examples/recipes.
import {spawnSync} from 'node:child_process'
import {launch} from '../test/support/browser.mjs'

const args = ['../../bin/run.js', 'diff', '-r', '--decode=auto', '--html=-', 'staging', 'production']
const env = {LANG: 'C.UTF-8', TZ: 'Asia/Tokyo'}
const {stdout} = spawnSync(process.execPath, args, {cwd: 'examples/recipes', encoding: 'utf8', env})

const browser = await launch()
const page = await browser.newPage({viewport: {width: 1180, height: 600}})
await page.setContent(stdout.replace(/(?<=<dt>Host<\/dt><dd>)[^<]*/, 'example'))
await page.setViewportSize({width: 1180, height: 1600})
await page.locator('body').screenshot({path: 'docs/report.png'})
await browser.close()
