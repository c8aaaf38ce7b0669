const NO_BREAK_SPACES = String.raw`\xa0\u2007\u202f`

/** Unicode's spaces but those that do not break, as in the C library. JavaScript's `\s` has them, and the BOM too. */
const BLANK = String.raw`\t \u1680\u2000-\u2006\u2008-\u200a\u205f\u3000`
const GRAPH = String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}${NO_BREAK_SPACES}`

/** POSIX's character classes in a Unicode locale, each as members of a bracket under the `u` flag. */
export const POSIX_CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alnum: String.raw`\p{Alphabetic}\p{Nd}`,
    alpha: String.raw`\p{Alphabetic}`,
    blank: BLANK,
    cntrl: String.raw`\p{Cc}\u2028\u2029`,
    digit: '0-9',
    graph: GRAPH,
    lower: String.raw`\p{Lowercase}`,
    print: String.raw`${GRAPH}\p{Zs}`,
    punct: String.raw`\p{P}\p{S}`,
    space: String.raw`\n-\r\u2028\u2029${BLANK}`,
    upper: String.raw`\p{Uppercase}`,
    xdigit: '0-9A-Fa-f',
  }),
)
