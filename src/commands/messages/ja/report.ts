import {withCommas} from '../../../engine/reports/html/markup.js'
import {type ReportWords} from '../../../engine/reports/html/words.js'
import {STRUCTURE_REPORT} from './structure.js'

export const REPORT: ReportWords = {
  language: 'ja',
  title: '比較レポート',
  verdicts: {0: '差異はありません', 1: '差異があります', 2: '比較中にエラーが発生しました'},
  status: '終了コード',
  standings: {
    identical: '一致',
    different: '差異あり',
    before: 'A のみ',
    after: 'B のみ',
    error: 'エラー',
    skipped: '中身は未比較',
  },
  headings: {errors: 'エラー', warnings: '注意事項', pairs: 'ファイル一覧', changes: '差異の内容'},
  facts: {command: 'コマンド', time: '開始日時', host: 'ホスト名', version: 'バージョン'},
  controls: {
    search: '名前、ハッシュ値、差異を検索',
    hideIdentical: '一致したファイルを隠す',
    expand: 'すべて開く',
    collapse: 'すべて閉じる',
    matches: '該当件数: ',
    keys: 'キー操作: / 検索、n 次の差異、p 前の差異',
  },
  aspects: {mode: 'パーミッション', owner: '所有者', group: 'グループ', mtime: '更新日時'},
  kinds: {
    'block special file': 'ブロックデバイス',
    'character special file': 'キャラクタデバイス',
    directory: 'ディレクトリ',
    fifo: 'パイプ',
    'regular file': '通常ファイル',
    socket: 'ソケット',
    'symbolic link': 'シンボリックリンク',
  },
  legend: '各ファイルのサイズと SHA-256 を示します。A と B で同じ場合は 1 つだけ示します。',
  lines: '行',
  line: '行',
  bytes: 'バイト',
  absent: 'ファイルなし',
  unreadable: '読み込めません',
  binary: 'バイナリ',
  link: 'リンク先',
  noNewline: '改行なし',
  otherFields: 'その他の項目',
  recordKinds: {changed: '変更', before: '削除', after: '追加'},
  onlyColumns: (side) => `${side} にだけある列: `,
  records: ({same, changed, removed, added}) =>
    `一致 ${withCommas(same)} 件、変更 ${withCommas(changed)} 件、削除 ${withCommas(removed)} 件、追加 ${withCommas(added)} 件です。`,
  structure: STRUCTURE_REPORT,
  commonLines: (count) => `差異のない ${withCommas(count)} 行を省略`,
  commandCut: 'コマンドが長いため、先頭の部分だけを表示しています。',
  linesCut: '長い行や項目は一部だけを表示しています。省略した箇所は「…」で示します。',
  changesCut: 'レポートのサイズを抑えるため、これ以降の差異は省略しました。件数には含まれています。',
  changesLeftOut: (pairs) =>
    `レポートのサイズを抑えるため、${withCommas(pairs)} 組のファイルについて、差異の一部または全部を省略しました。件数には含まれています。`,
  warningsLeftOut: (count) => `このほかに ${count} 件の注意事項を標準エラー出力に出力しました。`,
  pairsLeftOut: (identical, others) =>
    `レポートのサイズを抑えるため、一致した ${withCommas(identical)} 件とその他の ${withCommas(others)} 件を一覧から省略しました。件数には含まれています。`,
}
