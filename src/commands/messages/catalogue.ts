/* eslint-disable @typescript-eslint/no-require-imports -- a run loads only the words that it says */
import {type Charset} from '../../engine/text/charset.js'
import {type Host} from '../../platform/host.js'
import {languageOf} from '../../platform/locale/language.js'
import {type Catalogue} from './words.js'

const ENGLISH: Catalogue = {
  notices: () => (require('./en/notices.js') as typeof import('./en/notices.js')).NOTICES,
  help: () => (require('./en/help.js') as typeof import('./en/help.js')).HELP,
  report: () => (require('./en/report.js') as typeof import('./en/report.js')).REPORT,
}

const JAPANESE: Catalogue = {
  notices: () => (require('./ja/notices.js') as typeof import('./ja/notices.js')).NOTICES,
  help: () => (require('./ja/help.js') as typeof import('./ja/help.js')).HELP,
  report: () => (require('./ja/report.js') as typeof import('./ja/report.js')).REPORT,
}

const HIRAGANA_A = 0x3042

/** The language is found out at the first word. The report is in UTF-8, but all else needs a charset that has it. */
export function catalogueFor(host: Host, local: Charset): Catalogue {
  const wanted = (): Catalogue => (languageOf(host) === 'ja' ? JAPANESE : ENGLISH)
  const printable = (): Catalogue => (wanted() === JAPANESE && local.encode(HIRAGANA_A) ? JAPANESE : ENGLISH)
  return {notices: () => printable().notices(), help: () => printable().help(), report: () => wanted().report()}
}
