import {type TableHints, type TableWarnings} from '../../../engine/model/causes/tables.js'
import {quote} from '../../../engine/text/quote.js'
import {type CauseWords} from '../words.js'

export const TABLE_HELP = {
  unordered: '行の順序を無視します。同じ行の出現回数は比較します。',
  table: 'CSV などの表として、行の順序を問わずに比較します。SEP を省略すると、区切り文字を自動で判定します。',
  key: '表として比較し、列 COLS の値が同じ行どうしを対応付けます。',
  ignoreColumn: '表の列 COLS を比較しません。',
  onlyColumn: '表の列 COLS とキーだけを比較します。',
  rename: '1 つ目のファイルの OLD を、2 つ目のファイルの NEW に対応付けます。',
  quoting:
    '表の引用符の扱いを指定します。csv は項目の囲み文字、none は通常の文字として扱います。null は csv と同じですが、引用符のない空の項目を NULL とみなします。',
  noHeader: '表の先頭行もデータとして扱い、列名を 1、2 の順に付けます。',
  tolerance: '数値の差が X 以内であれば同じとみなします。COL を指定すると、その列だけに適用します。',
  layout: '項目名とバイト数を指定して、固定長の表として比較します。パック 10 進数の項目には packed を付けます。',
  recordLength: '改行コードのない N バイトの固定長レコードとして読み込みます。',
}

export const TABLE_NOTICES: CauseWords<TableHints & TableWarnings> = {
  'title skipped': ({path, line}) => ({
    cause: `${quote(path)} の見出し行は ${line} 行目です。それより前の行は表題とみなし、比較していません。`,
  }),
  'unclear separator': ({path, taken, other}) => ({
    cause: `${quote(path)} は ${taken} でも ${other} でも区切れるため、${taken} を区切り文字とみなしました。--table=SEP で区切り文字を指定してください。`,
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
}
