import {hex} from '../../../engine/text/bytes.js'
import {quote} from '../../../engine/text/quote.js'
import {spellCodePoints} from '../remedies.js'
import {type NoticeWords} from '../words.js'

const spell = (codePoints: readonly number[]): string => spellCodePoints(codePoints) || '文字なし'

export const NOTICES: NoticeWords = {
  withRemedy: (cause, purpose, options) => `${cause}${purpose}には、${options} を指定してください。`,
  progress: (seconds, path) => `${seconds} 秒経過、比較中: ${quote(path)}`,

  notices: {
    'matches every line': ({option, pattern}) => ({
      cause: `${option} のパターン '${quote(pattern)}' はどの行にも一致するため、行の変更を検出できません。`,
    }),
    'equated blindly': ({path, line, local}) => ({
      cause:
        `${quote(path)} の ${line} 行目は ${local} のテキストではないため、オプションによって差異を見落としたおそれがあります。` +
        '--encoding または --decode で文字コードを指定してください。',
    }),
    'mixed encodings': ({path, line, first, later}) => ({
      cause: `${quote(path)} は ${first} で始まりますが、${line} 行目は ${later} です。行ごとに適合する文字コードで読み込みました。`,
    }),
    'hidden by -N': ({paths, count}) => ({
      cause:
        `${paths.map(quote).join('、')}${count > paths.length ? ` ほか ${count - paths.length} 件` : ' '}は片方にしかありません。` +
        '存在しないファイルを空として扱うため、差異には表示されません。',
    }),
    'title skipped': ({path, line}) => ({
      cause: `${quote(path)} の見出し行は ${line} 行目です。それより前の行は表題とみなし、比較していません。`,
    }),
    'unclear separator': ({path, taken, other}) => ({
      cause: `${quote(path)} は ${taken} でも ${other} でも区切れるため、${taken} を区切り文字とみなしました。--table=SEP で区切り文字を指定してください。`,
    }),

    '-E under -Z': () => ({
      cause: 'GNU diff 3.8 と同様に、-Z と同時に指定した -E は無効です。-b であれば両方の違いを無視できます。',
    }),
    'repeated key': ({path, key}) => ({
      cause: `${quote(path)} でキー ${quote(key)} が重複しています。同じ内容の行を除いたあと、残りを出現順に対応付けます。`,
    }),
    'blanks in fields': ({path, line}) => ({
      cause: `${quote(path)} の ${line} 行目に、空白だけが異なる項目があります。`,
      purpose: '空白を無視する',
    }),
    'spelling of numbers': ({path, line}) => ({
      cause: `${quote(path)} の ${line} 行目に、数値の表記だけが異なる項目があります。`,
      purpose: '数値として比較する',
    }),
    'foreign encoding': ({path, encoding, local}) => ({
      cause: `${quote(path)} の文字コードは ${local} ではなく、${encoding} のようです。`,
      purpose: '文字として比較する',
    }),
    'guessed encoding': ({path, encoding, local, decode}) => ({
      cause:
        `${quote(path)} の文字コードは ${local} ではありません。${encoding} の可能性があります。` +
        (decode ? '' : 'この 2 ファイルだけを比較する場合は、--decode で文字コードを指定できます。'),
      purpose: 'この推定で比較する',
    }),
    'look-alike lines': ({path, line, before, after}) => ({
      cause: `${quote(path)} の ${line} 行目は、見た目は同じでも文字が異なります（${spell(before)} と ${spell(after)}）。`,
      purpose: '同じ文字とみなす',
    }),
    'look-alike names': ({directories, names, before, after}) => ({
      cause:
        `${quote(directories.before)} の ${quote(names.before)} と ${quote(directories.after)} の ${quote(names.after)} は、見た目は同じでも` +
        (before.length + after.length > 0
          ? `文字が異なります（${spell(before)} と ${spell(after)}）。`
          : '文字コードが異なります。'),
      purpose: '同じ名前とみなす',
    }),
    'doubled CR': ({path}) => ({
      cause: `${quote(path)} の行末が CR CR LF です。改行コードを二重に変換した可能性があります。`,
      purpose: 'この違いを無視する',
    }),
    'lone CR': ({path}) => ({cause: `${quote(path)} に LF を伴わない CR があります。CR だけでは改行とみなしません。`}),
    'stray byte': ({path, byte, offset, decoded, charset}) => ({
      cause:
        `${quote(path)} は、${decoded ? '変換後の' : ''}オフセット ${offset} に` +
        `${charset ? ` ${charset} で表示できないバイト` : '制御文字'} 0x${hex(byte, 2)} があるため、バイナリとみなしました。`,
      purpose: 'テキストとして比較する',
    }),
    'line ends': ({crlf, lf}) => ({
      cause: `改行コードが異なります（${quote(crlf)} は CRLF、${quote(lf)} は LF）。`,
      purpose: 'この違いを無視する',
    }),
    'byte order mark': ({path}) => ({cause: `${quote(path)} だけ、先頭に BOM があります。`, purpose: 'BOM を無視する'}),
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
