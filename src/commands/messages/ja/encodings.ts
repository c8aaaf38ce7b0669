import {type EncodingHints, type EncodingWarnings} from '../../../engine/model/causes/encodings.js'
import {hex} from '../../../engine/text/bytes.js'
import {quote} from '../../../engine/text/quote.js'
import {spellCodePoints} from '../code-points.js'
import {type CauseWords} from '../words.js'

const spell = (codePoints: readonly number[]): string => spellCodePoints(codePoints) || '文字なし'

function variantCaution(kanji: number | undefined): string {
  return kanji === undefined ? '' : `${spell([kanji])} は CJK 互換漢字で、人名では別の文字として扱われます。`
}

export const ENCODING_HELP = {
  encoding: '環境の文字コードを NAME とします。ADSH_DIFF_ENCODING、ロケール、コードページより優先されます。',
  decode: '各ファイルの文字コードを変換し、文字として比較します。結果は環境の文字コードで出力します。',
  normalize: 'Unicode 正規化で同じになる表記を、行でもファイル名でも同じとみなします。',
}

export const ENCODING_NOTICES: CauseWords<EncodingHints & EncodingWarnings> = {
  'equated blindly': ({path, line, local}) => ({
    cause:
      `${quote(path)} の ${line} 行目は ${local} のテキストではないため、オプションによって差異を見落としたおそれがあります。` +
      '--encoding または --decode で文字コードを指定してください。',
  }),
  'mixed encodings': ({path, line, first, later}) => ({
    cause: `${quote(path)} は ${first} で始まりますが、${line} 行目は ${later} です。行ごとに適合する文字コードで読み込みました。`,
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
  'look-alike lines': ({path, line, before, after, variantKanji}) => ({
    cause:
      `${quote(path)} の ${line} 行目は、見た目は同じでも文字が異なります（${spell(before)} と ${spell(after)}）。` +
      variantCaution(variantKanji),
    purpose: variantKanji === undefined ? '同じ文字とみなす' : 'それでも同じ文字とみなす',
  }),
  'look-alike names': ({directories, names, before, after, variantKanji}) => ({
    cause:
      `${quote(directories.before)} の ${quote(names.before)} と ${quote(directories.after)} の ${quote(names.after)} は、見た目は同じでも` +
      (before.length + after.length > 0
        ? `文字が異なります（${spell(before)} と ${spell(after)}）。`
        : '文字コードが異なります。') +
      variantCaution(variantKanji),
    purpose: variantKanji === undefined ? '同じ名前とみなす' : 'それでも同じ名前とみなす',
  }),
  'stray byte': ({path, byte, offset, decoded, charset}) => ({
    cause:
      `${quote(path)} は、${decoded ? '変換後の' : ''}オフセット ${offset} に` +
      `${charset ? ` ${charset} で表示できないバイト` : '制御文字'} 0x${hex(byte, 2)} があるため、バイナリとみなしました。`,
    purpose: 'テキストとして比較する',
  }),
  'byte order mark': ({path}) => ({cause: `${quote(path)} だけ、先頭に BOM があります。`, purpose: 'BOM を無視する'}),
}
