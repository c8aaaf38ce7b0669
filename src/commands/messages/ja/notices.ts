import {quote} from '../../../engine/text/quote.js'
import {type NoticeWords} from '../words.js'
import {BASELINE_NOTICES} from './baselines.js'
import {ENCODING_NOTICES} from './encodings.js'
import {STRUCTURE_NOTICES} from './structure.js'
import {TABLE_NOTICES} from './tables.js'

export const NOTICES: NoticeWords = {
  withRemedy: (cause, purpose, options) => `${cause}${purpose}には、${options} を指定してください。`,
  progress: (seconds, path, isSaving) => `${seconds} 秒経過、${isSaving ? '保存中' : '比較中'}: ${quote(path)}`,

  notices: {
    ...BASELINE_NOTICES,
    ...ENCODING_NOTICES,
    ...TABLE_NOTICES,
    ...STRUCTURE_NOTICES,

    'matches every line': ({option, pattern}) => ({
      cause: `${option} のパターン '${quote(pattern)}' はどの行にも一致するため、行の変更を検出できません。`,
    }),
    'nothing included': () => ({
      cause:
        '--include に一致する名前がないため、ファイルを比較していません。パターンごとにオプションを指定してください。',
    }),
    'hidden by -N': ({paths, count}) => ({
      cause:
        `${paths.map(quote).join('、')}${count > paths.length ? ` ほか ${count - paths.length} 件` : ' '}は片方にしかありません。` +
        '存在しないファイルを空として扱うため、差異には表示されません。',
    }),

    '-E under -Z': () => ({
      cause: 'GNU diff 3.8 と同様に、-Z と同時に指定した -E は無効です。-b であれば両方の違いを無視できます。',
    }),
    locked: ({path}) => ({
      cause: `${quote(path)} はほかのプログラムによってロックされています。ファイルが閉じられてから再実行してください。`,
    }),
    'doubled CR': ({path}) => ({
      cause: `${quote(path)} の行末が CR CR LF です。改行コードを二重に変換した可能性があります。`,
      purpose: 'この違いを無視する',
    }),
    'lone CR': ({path}) => ({cause: `${quote(path)} に LF を伴わない CR があります。CR だけでは改行とみなしません。`}),
    'line ends': ({crlf, lf}) => ({
      cause: `改行コードが異なります（${quote(crlf)} は CRLF、${quote(lf)} は LF）。`,
      purpose: 'この違いを無視する',
    }),
    'basic pattern': ({option, pattern, rewritten}) => ({
      cause: `${option} のパターン '${quote(pattern)}' は一度も一致しませんでした。grep ではなく JavaScript の正規表現で、'${quote(rewritten)}' と記述してください。`,
    }),
    'pattern before CR': ({pattern}) => ({
      cause: `改行コード CRLF の CR も照合の対象になるため、-I のパターン '${quote(pattern)}' が一致しません。`,
      purpose: 'CR を取り除く',
    }),
    'glob with a slash': ({glob}) => ({
      cause: `-x は名前だけを照合するため、スラッシュを含む '${quote(glob)}' では何も除外されません。`,
      purpose: 'パスで除外する',
    }),
  },
}
