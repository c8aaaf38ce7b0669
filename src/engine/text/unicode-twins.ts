// Some characters of JIS X 0208 have one code point by the JIS standard, and another by Microsoft's tables.

export interface Twins {
  readonly jis: string
  readonly microsoft: string
}

/** Those on which tables for EUC-JP disagree, with their bytes in it: 〜 ‖ − ¢ £ ¬. */
export const DISPUTED_TWINS: ReadonlyArray<Twins & {readonly eucJp: number}> = [
  {jis: '\u301c', microsoft: '\uff5e', eucJp: 0xa1c1},
  {jis: '\u2016', microsoft: '\u2225', eucJp: 0xa1c2},
  {jis: '\u2212', microsoft: '\uff0d', eucJp: 0xa1dd},
  {jis: '\xa2', microsoft: '\uffe0', eucJp: 0xa1f1},
  {jis: '\xa3', microsoft: '\uffe1', eucJp: 0xa1f2},
  {jis: '\xac', microsoft: '\uffe2', eucJp: 0xa2cc},
]
