import {type Host} from '../host.js'

/** The language that the user reads. */
export function languageOf({env, isWindows}: Host): 'en' | 'ja' {
  const locale =
    env.LC_ALL || env.LC_MESSAGES || env.LANG || (isWindows ? new Intl.DateTimeFormat().resolvedOptions().locale : '')
  return /^(?:ja|japanese)(?![a-z])/i.test(locale) ? 'ja' : 'en'
}
