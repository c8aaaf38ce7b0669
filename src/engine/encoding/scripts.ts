// The languages that single-byte encodings serve. Their letters are ranked from general knowledge of each language.
import {latin, ownScript} from './alphabets.js'
import {type Model} from './models.js'

const latinLanguages = (...alphabets: string[]): Model[] => alphabets.map((letters) => latin(letters))

/** Turkish read as cp1252 passes for Icelandic, which far fewer people write: `deðil` for `değil`. */
const ICELANDIC = latin('áðéíóúýþæö', 9)

export const WESTERN = [
  ...latinLanguages('äöüß', 'éèêàâçôîûùëïœ', 'áéíóúñü', 'ãõáéíóúçêâôà', 'àèéìòù', 'åäöé', 'æøåé'),
  ICELANDIC,
]
export const CENTRAL = latinLanguages('ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíľĺňóôšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž')
export const TURKISH = latinLanguages('çğıİöşüâî')
export const BALTIC = latinLanguages('ąčęėįšųūž', 'āčēģīķļņšūž', 'äõöüšž')

/** For a language whose vowels and consonants mostly take turns, but for these `pairs`. `misspelt` is tried on two. */
function alternating(vowels: string, pairs: string, misspelt: RegExp): (letter: string, previous: string) => number {
  const commonPairs = new Set(pairs.split(' '))
  return (letter, previous) => {
    if (misspelt.test(previous + letter)) return 8
    if (previous === ' ') return 0
    if (vowels.includes(letter) !== vowels.includes(previous)) return -0.7
    return commonPairs.has(previous + letter) ? -0.7 : 2.5
  }
}

export const CYRILLIC = [
  ownScript({
    letters: /[\u0400-\u0491]/,
    ranked: 'оеаинтсрвлкмдпуіяызьбгйчжхцшюфщъэїє',
    spellingBits: alternating(
      'аеёиоуыэюяьіїє',
      'ст пр ск тр тв сл сп нн нт кт вн тн чн дн бр гр кр кл дл бл вл зн зв сс нд рм рт рн йл йт йс мп жн нк нс ' +
        'вс св тс пл бк вк тк бщ кс сн зд др вр ие ия ое ая ые ии ию ую ее оо ія ії ає',
      /[ аеиоуыэюяьй][ыь]|[^аеёиоуыэюяії]й/,
    ),
  }),
]

export const GREEK = [
  ownScript({
    letters: /[\u0386-\u03ce]/,
    ranked: 'αοετινσρπκμηυςλίόάέδγήωχύθφβώξζψ',
    spellingBits: alternating(
      'αεηιουωάέήίόύώ',
      'στ πρ ντ τρ γρ χρ κτ μπ σμ ρχ λλ μμ σκ κρ κλ πλ γκ ου αι ει ια οι ία εί ού ιο ευ αυ',
      /ς./,
    ),
  }),
]

export const HEBREW = [
  ownScript({
    letters: /[\u05d0-\u05ea]/,
    ranked: 'יוהלתמראבשנקעדפחםסכטןצגזךףץ',
    // Five letters have a form for the end of a word.
    spellingBits: (_, previous) => (/[םןךףץ]/.test(previous) ? 8 : 0),
  }),
]

export const ARABIC = [
  ownScript({
    letters: /[\u0621-\u06d2]/,
    ranked: 'اليمونرتبةعدسفكهقحأجصطخشإزىضغذثئءظآ',
    spellingBits: (_, previous) => (/[ةى]/.test(previous) ? 8 : 0),
  }),
]

export const THAI = [
  ownScript({
    letters: /[\u0e01-\u0e4e]/,
    ranked: 'านรอกเ่ม้งีัวยลดิทสตะบปคแหพขจไืชใ์ุู็ำโถึผซศษณฟธภญ',
    // A vowel that is written after its consonant, or above or below it, can't start a word or follow another vowel.
    spellingBits: (letter, previous) =>
      /[\u0e30-\u0e39]/.test(letter) && !/[\u0e48-\u0e4b\u0e01-\u0e2e]/.test(previous) ? 8 : 0,
  }),
]
