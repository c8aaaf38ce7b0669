// Ways to read the HTML report without a browser.
import {diffHere} from './command.mjs'
import {folder} from './files.mjs'

export const JAPANESE = {env: {LANG: 'ja_JP.UTF-8'}}

/** The report of these arguments, on a folder or on new files. */
export async function reportOf(files, args, options) {
  const cwd = typeof files === 'string' ? files : folder(files)
  const words = typeof args === 'string' ? args.split(' ') : args
  const {stdout} = await diffHere(cwd, ['--html=-', ...words], options)
  return stdout
}

/** What lies between each `start` and the next `end`. */
export const partsOf = (markup, start, end) =>
  markup
    .split(start)
    .slice(1)
    .map((rest) => rest.slice(0, rest.indexOf(end)))

/** The rows of all tables of changes, each as the markup in its cells, joined by ` | `. */
export function rowsOf(report) {
  const rows = partsOf(report, '<tbody>', '</tbody>').flatMap((body) => body.split('</tr>').slice(0, -1))
  return rows.map((row) => [...row.matchAll(/<t[dh][^>]*>(.*?)<\/t[dh]>/g)].map((match) => match[1]).join(' | '))
}

/** The text that a browser would show of markup with no character in need of a name. */
export function textOf(markup) {
  const characters = {'&amp;': '&', '&gt;': '>', '&lt;': '<', '&quot;': '"'}
  return markup.replaceAll(/<[^>]*>/g, '').replaceAll(/&\w+;/g, (entity) => characters[entity])
}
