import {type Notice, type Notifier, WARNINGS} from '../engine/model/notice.js'
import {type Names} from '../engine/model/ports.js'
import {type NoticeWords} from './messages/words.js'
import {remedyOf} from './messages/remedies.js'
import {decodeOf, ignoresTrailingBlanks} from './options/derived.js'
import {type Settings} from './options/table.js'

/** The notice with all that came from the command line or a directory respelt. A table's key is characters already. */
export function withNames(notice: Notice, spell: (name: string) => string): Notice {
  const respell = (field: string, value: unknown): unknown =>
    typeof value === 'string' && field !== 'key' ? spell(value) : value
  return JSON.parse(JSON.stringify(notice, respell)) as Notice
}

export function describeNotice(notice: Notice, words: NoticeWords): string {
  const {cause, purpose} = (words.notices[notice.kind] as (facts: Notice) => {cause: string; purpose?: string})(notice)
  const remedy = remedyOf(notice)
  return purpose && remedy ? words.withRemedy(cause, purpose, remedy) : cause
}

/** The warnings of a run so far, with names as characters. */
export function warningsAsText({names, notifier}: {names: Names; notifier: Notifier}, words: NoticeWords): string[] {
  const warnings = (notifier.told ?? []).filter(({kind}) => kind in WARNINGS)
  const toText = (name: string): string => names.toText(name) ?? name
  return warnings.map((notice) => describeNotice(withNames(notice, toText), words))
}

const TOLD_OF_EACH_FILE: ReadonlyArray<Notice['kind']> = ['title skipped', 'compared as lines']

/** The causes that the options deal with, or whose remedy they rule out: `-w` can't be added to `-b`. */
function coveredBy(settings: Settings): Array<Notice['kind']> {
  const kinds: Array<Notice['kind']> = []
  if (settings.ignoreAllSpace || settings.ignoreSpaceChange) kinds.push('blanks in fields')
  if (settings.tolerance !== undefined) kinds.push('spelling of numbers')
  if (decodeOf(settings) !== undefined) kinds.push('byte order mark', 'foreign encoding', 'guessed encoding')
  if (settings.stripTrailingCr) kinds.push('line ends')
  if (ignoresTrailingBlanks(settings)) kinds.push('line ends', 'doubled CR')
  return kinds
}

/** Passes each cause on once a run, unless the options silence it or already deal with it. */
export class Notices implements Notifier {
  readonly told: Notice[] = []
  private readonly done: Set<Notice['kind']>

  constructor(
    private readonly settings: Settings,
    private readonly tell: (notice: Notice) => void,
  ) {
    this.done = new Set(coveredBy(settings))
  }

  wants(kind: Notice['kind']): boolean {
    return !this.done.has(kind) && !this.settings.noHints && (!this.settings.brief || kind in WARNINGS)
  }

  notify(notice: Notice): void {
    if (!this.wants(notice.kind)) return
    if (!TOLD_OF_EACH_FILE.includes(notice.kind)) this.done.add(notice.kind)
    this.told.push(notice)
    this.tell(notice)
  }
}
