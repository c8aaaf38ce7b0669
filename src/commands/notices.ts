import {type Notice, type Notifier, type Warnings} from '../engine/model/notice.js'
import {type NoticeWords} from './messages/words.js'
import {remedyOf} from './messages/remedies.js'
import {decodeOf, ignoresTrailingBlanks} from './options/derived.js'
import {type Settings} from './options/table.js'

const WARNINGS: Readonly<Record<keyof Warnings, true>> = {
  'equated blindly': true,
  'hidden by -N': true,
  'matches every line': true,
  'mixed encodings': true,
  'title skipped': true,
}

export const isWarning = ({kind}: Notice): boolean => kind in WARNINGS

export function describeNotice(notice: Notice, words: NoticeWords): string {
  const {cause, purpose} = (words.notices[notice.kind] as (facts: Notice) => {cause: string; purpose?: string})(notice)
  const remedy = remedyOf(notice)
  return purpose && remedy ? words.withRemedy(cause, purpose, remedy) : cause
}

/** Passes each cause on once a run, unless the options silence it or already deal with it. */
export class Notices implements Notifier {
  readonly told: Notice[] = []
  private readonly done = new Set<Notice['kind']>()

  constructor(
    private readonly settings: Settings,
    private readonly tell: (notice: Notice) => void,
  ) {
    if (settings.ignoreAllSpace) this.done.add('blanks in fields')
    if (settings.tolerance !== undefined) this.done.add('spelling of numbers')
    if (decodeOf(settings) !== undefined)
      this.done.add('byte order mark').add('foreign encoding').add('guessed encoding')
    if (settings.stripTrailingCr) this.done.add('line ends')
    if (ignoresTrailingBlanks(settings)) this.done.add('line ends').add('doubled CR')
  }

  wants(kind: Notice['kind']): boolean {
    return !this.done.has(kind) && !this.settings.noHints && (!this.settings.brief || kind in WARNINGS)
  }

  notify(notice: Notice): void {
    if (!this.wants(notice.kind)) return
    this.done.add(notice.kind)
    this.told.push(notice)
    this.tell(notice)
  }
}
