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
    cause: `${quote(path)} は ${taken} でも ${other} でも区切れます。${taken} を区切り文字とすると差異があります。--table=SEP で区切り文字を指定してください。`,
  }),
  'only quoting differs': ({before, after}) => ({
    cause: `${quote(before)} と ${quote(after)} は見出し行が同一ですが、項目の引用符の有無が異なります。`,
    purpose: '引用符も文字として比較する',
  }),
  'rows above the header': ({path, line}) => ({
    cause: `${quote(path)} の見出し行は ${line} 行目です。それより前の行はデータの可能性があるため、比較しました。表題を除くには -I RE を指定してください。`,
  }),
  'first row like data': ({path, line}) => ({
    cause: `${quote(path)} の ${line} 行目は、見出し行ではなくデータの可能性があります。`,
    purpose: 'データとして比較する',
  }),
  'key by place': ({path}) => ({
    cause: `--key に列名ではなく列の位置が指定されたため、${quote(path)} を --no-header 指定時と同様に読み込みました。`,
  }),
  'separator lacking': ({path, separator}) => ({
    cause: `${quote(path)} の先頭行に ${separator} がないため、ほかの行の ${separator} はデータの可能性があります。--table=SEP で区切り文字を指定するか、-I RE で表題を除いてください。`,
  }),
  'wide row': ({path, line}) => ({
    cause: `${quote(path)} の ${line} 行目は項目数が列数より多いため、行全体を比較しました。引用符で囲まれていない項目に区切り文字が含まれている可能性があります。`,
  }),
  'rows in quotes': ({path, line}) => ({
    cause: `${quote(path)} の ${line} 行目の引用符は通常の文字の可能性があるため、行全体を比較しました。囲み文字であれば、--quoting=csv を指定してください。`,
    purpose: '引用符を文字として読み込む',
  }),
  'repeated key': ({path, key}) => ({
    cause: `${quote(path)} でキー ${quote(key)} が重複しています。同じ内容の行を除いたあと、残りを出現順に対応付けます。`,
  }),
  'blanks in fields': ({path, line}) => ({
    cause: `${quote(path)} の ${line} 行目に、空白だけが異なる項目があります。`,
    purpose: '空白を無視する',
  }),
  'spelling of numbers': ({path, line}) => ({
    cause: `${quote(path)} の ${line} 行目に、数値の表記だけが異なる項目があります。表計算ソフトで保存すると、表記が変わることがあります。`,
    purpose: '数値として比較する',
  }),
  'respelt fields': ({path, line}) => ({
    cause: `${quote(path)} の ${line} 行目に、表計算ソフトが日付や数値の表記を変えたと思われる項目があります。エクスポートしたままのファイルを比較してください。`,
  }),
}
