import {type BaselineHints} from '../../../engine/model/causes/baselines.js'
import {quote} from '../../../engine/text/quote.js'
import {type CauseWords} from '../words.js'

export const BASELINE_HELP = {
  saveBaseline:
    '比較は行わず、1 つのディレクトリ配下の名前、属性、SHA-256 ハッシュ値をベースラインとして FILE に保存します。',
  baseline:
    'ベースライン FILE を、ディレクトリまたは別のベースラインと比較します。sha256sum や Get-FileHash のハッシュ値一覧も指定できます。',
  baselineRoot: '--baseline に指定したハッシュ値一覧のパスから、先頭の PREFIX を取り除きます。',
}

export const BASELINE_NOTICES: CauseWords<BaselineHints> = {
  'no path matches': ({path, root}) => ({
    cause: `${quote(path)} のパスが 1 つも一致しません。どのパスも ${quote(root)} で始まっています。`,
    purpose: 'この部分を取り除く',
  }),
}
