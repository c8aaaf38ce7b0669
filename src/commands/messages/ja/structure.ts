import {type StructureHints} from '../../../engine/model/causes/structure.js'
import {type StructureWords} from '../../../engine/reports/html/structure-rows.js'
import {quote} from '../../../engine/text/quote.js'
import {type CauseWords} from '../words.js'

export const STRUCTURE_HELP = {
  structure:
    'ジョブ定義、レジストリ、設定ファイルを、書式ではなく内容で比較します。--unordered、--rename、--tolerance も指定できます。',
  ignoreItem:
    '--structure で、PATH の項目とその配下を比較しません。* は 1 階層の中で、** は複数の階層にわたって一致します。',
}

export const STRUCTURE_NOTICES: CauseWords<StructureHints> = {
  'compared as lines': ({path, format, line}) => ({
    cause: `${quote(path)} は ${format} 形式のようですが、${line} 行目を解析できないため、行単位で比較しました。`,
  }),
  'only order differs': ({path}) => ({
    cause: `${quote(path)} は項目の順序だけが異なります。`,
    purpose: 'リストの順序を無視する',
  }),
  'only icons differ': ({path}) => ({
    cause: `${quote(path)} はジョブネットエディタのアイコンの配置だけが異なります。`,
    purpose: '配置を無視する',
  }),
  'unmatched items': ({patterns}) => ({
    cause: `--ignore-item の ${patterns.map((pattern) => `'${quote(pattern)}'`).join('、')} に一致する項目は、解析したファイルにありませんでした。`,
  }),
}

export const STRUCTURE_REPORT: StructureWords = {
  kinds: {changed: '変更', removed: '削除', added: '追加', moved: '移動'},
  path: 'パス',
  value: '値',
  counts: (format, {changed, removed, added, moved}) =>
    `${format} 形式の構造で比較しました。変更 ${changed} 件、削除 ${removed} 件、追加 ${added} 件、移動 ${moved} 件。`,
}
