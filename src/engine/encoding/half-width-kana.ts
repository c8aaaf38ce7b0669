// A model, as in `models.ts`, for half-width kana. They are single bytes in cp932, which many other encodings fit, so
// only the order of the letters tells a name from chance: `ﾔﾏﾀﾞ` from `ｻｳﾅﾄ`, which is `山田` in EUC-JP.

/**
 * For each kana, and for the start of a word, the kana that most often follow it, commonest first. They were counted in
 * the IPA dictionary's readings of names, firms, places and words, with small kana and without, as banks write them.
 */
const FOLLOWERS: Readonly<Partial<Record<string, string>>> = {
  ' ': 'ｼｶﾀﾄｱｷﾊﾌｺﾋｻﾐｲﾏｵﾅｸﾆｽﾖﾎｾﾃﾔｴﾁｳﾘｹﾕﾓﾂﾉｿﾍ',
  ｧ: 'ｲﾝｰﾐｸｽｯｼﾙﾗﾘﾚｺﾄﾆﾒｶﾍ',
  ｨ: 'ｰﾝｽｯﾌｱｼﾙｶﾘﾋﾈﾀﾃｴｹﾁﾅ',
  ｩ: 'ﾙｰﾊﾆｶﾀｿﾓ',
  ｪ: 'ｰｲｯｱﾝﾙﾘﾗｽﾋｸﾃﾌﾆﾊﾄｻﾈ',
  ｫ: 'ｰﾝﾙﾄﾘｱﾛﾌﾒｯｽｼﾆﾜ',
  ｬ: 'ｸﾝｰｯﾊﾘｽﾗｶﾌｺｲﾀﾄｼﾈﾙﾉﾐﾋ',
  ｭ: 'ｳｰﾝﾂｯｸﾆﾘｱ',
  ｮ: 'ｳﾝｸｼｰｯ',
  ｯ: 'ｸﾄｺｼﾌｶﾁｷﾎｻﾊｾﾀｹﾃｿﾋﾂ',
  ｰ: 'ﾄﾙｼｽﾌﾀｸﾝﾑﾊﾃﾋｴｶﾏﾎｷﾗﾘﾁﾅｻｹｺ',
  ｱ: 'ｷｲﾝｻｶﾘｼｰﾙﾗｵﾂｽﾏｸﾄﾌﾔｹﾐﾀｯﾒﾍ',
  ｲ: 'ﾝｶｼﾁﾄｺﾀｻｽﾜｹﾌﾊｸｾｷｲｿﾂﾃﾘﾅﾗｴ',
  ｳ: 'ｼｷｶｲｺﾄﾀﾁｴｾｻｹﾗｿﾎﾝﾘﾋｽﾃﾌｵﾊﾑ',
  ｴ: 'ﾝｲｽｺﾂｰﾘﾀｷﾌﾑﾋﾉﾓﾐﾙﾇｱﾚｼｸﾊﾄﾃ',
  ｵ: 'ｵｶｳﾘｰｻﾝｼｷﾀｸｲﾄﾊﾂﾔﾉﾐﾌｺﾓﾋ',
  ｶ: 'ｲﾝﾜﾐﾂｽﾀｼｶﾅｸｰｺﾉｻﾔﾈﾄﾘﾏｷﾙﾗｹ',
  ｷ: 'ﾀﾝｮﾖｭｼｺﾁｶﾕﾉﾐﾔｸｬｻﾋｰｵﾘﾂｴｽｾ',
  ｸ: 'ｼﾗｽﾛｴﾘﾀｻｲﾆﾏﾄｺﾎﾁｾﾚﾋｶﾌﾐｵｷﾃ',
  ｹ: 'ﾝｲｰﾂｼｯﾉｵﾀﾋﾐｶﾊｻﾅｺﾄﾔ',
  ｺ: 'ｳﾝｰｸｼﾏﾊｶﾄﾀﾛﾐｻｲﾔｽﾂ',
  ｻ: 'ﾝｲｶｷｸﾜﾄﾀﾂﾋｰｼｺﾌｵｻﾖﾐﾉｴﾔﾁﾊﾙ',
  ｼ: 'ｮﾝｭﾖﾏﾀﾓｬﾕｶｹﾉﾔｵﾛｼｽｷﾊｺｰﾋﾐﾗ',
  ｽ: 'ﾄｹｲﾀﾃｶﾐｷｽｸｺﾋｴｼﾎﾊﾅﾉﾏﾌﾍｰｵﾘ',
  ｾ: 'ｲﾝｷﾂｯｰﾙｶﾘﾄﾀﾗﾐ',
  ｿ: 'ｳﾝｸｰﾌﾉﾄｼﾆｶｺﾈﾘﾒｴﾊﾂﾅ',
  ﾀ: 'ｶﾝｲｰｹﾀﾆﾂｸﾏﾛｷｼﾁﾃﾙﾘﾅｺﾊﾌﾉﾐﾈ',
  ﾁ: 'ｮﾖｭｶｼｬﾛﾕﾊｺﾔﾝｴｸﾉﾀｵﾋｪｷﾄﾌｰｻ',
  ﾂ: 'ｼｸｶｺｷﾄﾀﾈｳﾋｲｵﾊﾁﾎﾌﾐﾙﾉﾔｻｴｹﾖ',
  ﾃ: 'ﾝｲｨﾙﾂｰｯﾗﾑﾚｸｷﾘﾅｼｽ',
  ﾄ: 'ｳｼﾓﾘｸﾐﾗﾖﾝｷｺﾛｰﾚｵﾌｶﾏﾊﾔﾒﾙﾉｱ',
  ﾅ: 'ｶﾐﾝｲｵｺｷﾘｼﾂﾙｰﾅﾄｻﾀﾗｴﾊﾍﾜﾓ',
  ﾆ: 'ｼﾎｯｭﾝﾁｰｲｱﾂｶﾕｸﾀｳｵｺｽﾜﾊ',
  ﾇ: 'ﾏｷｶｼｲｴﾃｰｸﾉﾋﾀﾔﾌｹﾜﾖｺ',
  ﾈ: 'ﾝｺｽﾂｯﾙｻﾀｵｼｶｷｰﾋﾏﾄｲﾊｸﾐﾔﾌﾖﾓ',
  ﾉ: 'ﾘｳﾌｼｷｽﾐﾀｶｸｻｲﾊﾏﾓｰｺﾔｵﾋﾍﾎﾁﾄ',
  ﾊ: 'ﾗﾙﾝﾏｼﾀﾂｲﾅｸﾁﾔｯﾘｷｰｳｺｾ',
  ﾋ: 'ﾛｶｻﾃﾗｺﾄﾝﾀﾒｮｷｼﾉﾂﾖﾅ',
  ﾌ: 'ｼｸﾐｧﾙﾄｨｫﾗﾚｶｪﾀｴｱﾅｲﾘｳｻﾛｵｷﾝ',
  ﾍ: 'ｲﾝﾙｷﾋﾘｯｱｰﾃﾂｸ',
  ﾎ: 'ﾝｳｸｰﾃﾘｯｹｼﾂｿｽｺﾙﾀﾄﾛ',
  ﾏ: 'ｻﾂﾙﾁﾝｷﾀｼｲｽｶｴｺﾘｸｰﾄﾅﾉﾐﾔﾌﾓﾊ',
  ﾐ: 'ﾂﾅﾔｽﾁｶｺﾄﾉｴｻﾝｼｵﾀｷﾖﾈﾊｲｱﾕｸﾆ',
  ﾑ: 'ﾗｼﾛｶﾈｷｽｻﾂｸｺﾘｾｴﾚｰﾃｱｹﾀﾌ',
  ﾒ: 'ｲﾝｰﾀｼﾘｶﾂﾓﾃﾉｯﾄｸﾙｺﾗｻｷﾔﾋﾊｵ',
  ﾓ: 'ﾄﾘﾝﾉｰｸｳｶﾓｼﾁﾀﾃﾛｺｲﾔｵｴﾐｽﾋｷﾆ',
  ﾔ: 'ﾏｽｼｸﾅｺｷｶｰﾂｻﾉﾀﾌﾝﾊﾁｴ',
  ﾕ: 'ｳｷｰﾂﾘｶﾝﾆﾐｸｺｼﾉ',
  ﾖ: 'ｳｼｺﾝｸﾀﾘﾈﾂｰｶ',
  ﾗ: 'ｲﾝｼｸｰﾉﾌｽｶﾀｻｯｷﾏﾂﾊｺﾑﾔｳﾄﾐﾋｵ',
  ﾘ: 'ﾝｰﾂｮｽｶｭｱｺﾔﾖｴｼｵﾀﾕﾊｯｻｷｸﾌﾃﾏ',
  ﾙ: 'ﾄｼﾌｰｶﾀﾐｽｲｺﾏﾃﾋｷﾊｸｵｻｴﾁｾﾔﾍﾒ',
  ﾚ: 'ｰﾝｲｽｯｸｼﾋﾂﾀﾊｷｺｵﾅﾌﾍ',
  ﾛ: 'ｳｰｼｸﾝｯｲﾀｶｺﾐｽﾏﾂﾌｾｱﾄﾆｷﾉﾋﾃﾎ',
  ﾜ: 'ﾀｶﾗｼｰｲｷｺｸｻﾝｹﾊﾃﾁｾﾉﾘﾅﾂﾔﾋﾄｵ',
  ﾝ: 'ｼﾀｷﾄｺｸｶﾃﾊｾｻｽﾌﾁﾎｿｹﾘﾋﾉﾖｲﾍﾏ',
  ﾞ: 'ｲﾝｳｮｸｼｰﾖﾜﾗｷﾛﾘﾙｯﾂﾀｶﾐｭﾏｵﾔﾉ',
  ﾟ: 'ｰﾝﾛﾗﾚﾘｲｽｸﾙﾂｯｳｼｱﾀﾄﾌﾆｭﾃ',
}

const UNLISTED_BITS = 8.3

/** For a letter where the rules of spelling forbid it, as in `ｱﾞ`. */
const MISSPELT_BITS = 15

/** In a code, any of the 45 plain letters is as likely as another. */
const CODE_LETTER_BITS = 5.7

/** The letters that can't stand just anywhere, with those that they may follow. */
const DEPENDENT_LETTERS: ReadonlyArray<[letters: RegExp, previous: RegExp, bits: number]> = [
  [/ﾞ/, /[ｳｶ-ﾄﾊ-ﾎ]/, 1.7],
  [/ﾟ/, /[ﾊ-ﾎ]/, 2.5],
  [/[ｬｭｮ]/, /[ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ]/, 5.5],
  [/[ｧ-ｫ]/, /[ｲｳｸｼﾁﾂﾃﾄﾌﾞ]/, 6],
  [/ｯ/, /[ｧ-ｮｱ-ﾟ]/, 6],
  [/ｰ/, /[ｧ-ｮｱ-ﾟ]/, 6],
  [/ﾝ/, /[ｧ-ｮｰ-ﾜﾞﾟ]/, 6],
]

/**
 * The commonest surnames and words of bank files. Those of an odd length are left out, since no double-byte encoding
 * fits them anyway. `ﾀｶﾊｼ` is two common kanji in EUC-JP, and letter by letter it is no likelier than they are.
 */
const KNOWN_WORDS = new Set(
  [
    'ｽｽﾞｷ ﾀｶﾊｼ ﾔﾏﾓﾄ ﾅｶﾑﾗ ﾖｼﾀﾞ ﾔﾏﾀﾞ ﾏﾂﾓﾄ ｲﾉｳｴ ｻｲﾄｳ ｼﾐｽﾞ ﾔﾏｻｷ ｲｹﾀﾞ ﾊｼﾓﾄ ｲｼｶﾜ ﾔﾏｼﾀ ｺﾞﾄｳ ｵｶﾀﾞ ﾑﾗｶﾐ ﾏｴﾀﾞ ﾌｼﾞﾀ ﾌｸﾀﾞ',
    'ｻｶﾓﾄ ﾌｼﾞｲ ﾆｼﾑﾗ ｵｶﾓﾄ ﾏﾂﾀﾞ ﾊﾗﾀﾞ ﾀｹｳﾁ ﾅｶﾔﾏ ｲｼﾀﾞ ｳｴﾀﾞ ｼﾊﾞﾀ ｸﾄﾞｳ ﾖｺﾔﾏ ﾐﾔﾓﾄ ｳﾁﾀﾞ ﾀｶｷﾞ ﾏﾙﾔﾏ ﾀｶﾀﾞ ﾀｹﾀﾞ ﾏｽﾀﾞ ｵｵﾂｶ',
    'ｺｼﾞﾏ ｲﾜｻｷ ｻｸﾗｲ ﾉｸﾞﾁ ｷﾉｼﾀ ｲﾁﾛｳ ｼﾞﾛｳ ｹﾝｼﾞ ｺｳｼﾞ ﾕｳｼﾞ ﾋﾛﾕｷ ｶｽﾞｵ ｶｽﾞｺ ﾐｽﾞﾎ ﾕｳﾁﾖ ﾕｳﾁｮ ﾎﾝﾃﾝ ｼﾝｷﾝ ｵｵｻｶ ﾅｺﾞﾔ ﾖｺﾊﾏ',
    'ﾌｸｵｶ ﾄｳｻﾞ ﾌﾘｺﾐ ｹﾝｾﾂ ﾃﾞﾝｷ',
  ].flatMap((words) => words.split(' ')),
)
const KNOWN_WORD_BITS = 7

/** How many bits less surprising a text is for the known words in it. */
export function knownWordBits(text: string): number {
  return KNOWN_WORD_BITS * text.split(' ').filter((word) => KNOWN_WORDS.has(word)).length
}

/** Whether bytes are all such as Zengin files hold: digits, capitals, a few signs, and cp932's half-width kana. */
export function isBankData(bytes: Buffer): boolean {
  const text = bytes.toString('latin1')
  return /\d/.test(text) && /[\xa6-\xdf]{2}/.test(text) && /^[\t\n\r -Z\\|\xa2\xa3\xa6-\xdf]*$/.test(text)
}

/** The bits of a half-width kana. At the start of a word, `previous` is a space. */
export type KanaModel = (letter: string, previous: string) => number

export const isHalfWidth = (letter: string): boolean => letter >= '｡' && letter <= 'ﾟ'

/** Names and words. */
export const spelledKana: KanaModel = (letter, previous) => {
  const rank = FOLLOWERS[previous]?.indexOf(letter) ?? -1
  // By Zipf's law: 3 bits for the commonest follower, and 6 for the twentieth.
  if (rank >= 0) return Math.log2(2.7 * (rank + 3)) + (previous === ' ' ? 1 : 0)
  return unlistedBits(letter, previous)
}

/** Codes, such as `ﾇﾍ12`. A word costs more, so that a text is not taken for codes lightly. */
export const codedKana: KanaModel = (letter, previous) => {
  const bits = /[ｱ-ﾜ]/.test(letter) ? CODE_LETTER_BITS : unlistedBits(letter, previous) + 2
  return previous === ' ' ? bits + 1.5 : bits
}

function unlistedBits(letter: string, previous: string): number {
  const rule = DEPENDENT_LETTERS.find(([letters]) => letters.test(letter))
  if (!rule) return /[｡-ｦ]/.test(letter) ? 11 : UNLISTED_BITS
  const [, allowed, bits] = rule
  return allowed.test(previous) ? bits : MISSPELT_BITS
}
