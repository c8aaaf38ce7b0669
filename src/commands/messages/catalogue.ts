/* eslint-disable @typescript-eslint/no-require-imports -- a run loads only the words that it says */
import {type Catalogue} from './words.js'

export const ENGLISH: Catalogue = {
  notices: () => (require('./en/notices.js') as typeof import('./en/notices.js')).NOTICES,
  help: () => (require('./en/help.js') as typeof import('./en/help.js')).HELP,
}
