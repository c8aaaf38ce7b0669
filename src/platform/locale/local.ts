import {win32} from 'node:path'
import {type Character, type Charset} from '../../engine/text/charset.js'
import {UTF8} from '../../engine/text/utf8.js'
import {type Host} from '../host.js'
import {childProcess} from '../libraries.js'
import {CP932, EUC_JP, findCharset} from './catalog.js'

const CODE_PAGE_KEY = String.raw`HKLM\SYSTEM\CurrentControlSet\Control\Nls\CodePage`
const QUERY_TIMEOUT_MS = 10_000

/** The ANSI code page that Windows gives each language. All others have 1252. */
const CODE_PAGES: ReadonlyArray<[RegExp, number]> = [
  [/^ja\b/, 932],
  [/^zh-(?:Hant|TW|HK|MO)\b/, 950],
  [/^zh\b/, 936],
  [/^ko\b/, 949],
  [/^th\b/, 874],
  [/^(?:cs|hr|hu|pl|ro|sk|sl|sq)\b/, 1250],
  [/^(?:be|bg|mk|ru|uk)\b/, 1251],
  [/^el\b/, 1253],
  [/^tr\b/, 1254],
  [/^he\b/, 1255],
  [/^(?:ar|fa|ur)\b/, 1256],
  [/^(?:et|lt|lv)\b/, 1257],
  [/^vi\b/, 1258],
]

/** The charset that the system asks for, found only when a byte beyond ASCII first needs it. */
export class LocalCharset implements Charset {
  private found: Charset | undefined

  constructor(private readonly find: () => Charset) {}

  get actual(): Charset {
    this.found ??= this.find()
    return this.found
  }

  get name(): string {
    return this.actual.name
  }

  read(bytes: Uint8Array, at: number, end: number): Character {
    return this.actual.read(bytes, at, end)
  }

  encode(codePoint: number): Uint8Array | undefined {
    return this.actual.encode(codePoint)
  }

  isDoubleWidth(found: Character): boolean {
    return this.actual.isDoubleWidth(found)
  }

  leadBytes(): Uint8Array | undefined {
    return this.actual.leadBytes()
  }
}

export function systemCharset(host: Host): Charset {
  const {env} = host
  if (!host.isWindows) return charsetOfLocale(env.LC_ALL || env.LC_CTYPE || env.LANG || 'C')
  const codePage = queryCodePage(host) ?? codePageOfLanguage(new Intl.DateTimeFormat().resolvedOptions().locale)
  return findCharset(`cp${codePage}`) ?? UTF8
}

/** Goes by the name alone, whether or not the locale is installed. */
export function charsetOfLocale(locale: string): Charset {
  const [territory, ...codeSet] = locale.replace(/@.*/, '').split('.')
  if (/^japanese(?:\.euc)?$/i.test(locale)) return EUC_JP
  if (/^shift_?jisx0213$/i.test(codeSet[0] ?? '')) return CP932
  if (codeSet.length > 0) return findCharset(codeSet.join('.')) ?? UTF8
  if (territory === 'Ja_JP') return CP932
  return territory === 'ja_JP' || territory === 'ja' ? EUC_JP : UTF8
}

export function codePageOfLanguage(language: string): number {
  return CODE_PAGES.find(([pattern]) => pattern.test(language))?.[1] ?? 1252
}

/** Runs `reg.exe` by its full path, since Windows would look in the current directory first. */
function queryCodePage({env}: Host): number | undefined {
  const reg = win32.join(env.SystemRoot || 'C:\\Windows', 'System32', 'reg.exe')
  const {stdout} = childProcess().spawnSync(reg, ['query', CODE_PAGE_KEY, '/v', 'ACP'], {
    encoding: 'latin1',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: QUERY_TIMEOUT_MS,
    windowsHide: true,
  })
  const answer = /\bACP\s+REG_SZ\s+(\d+)/.exec(String(stdout))
  return answer ? Number(answer[1]) : undefined
}
