// One document in many layouts. A document is groups of settings: [{name, settings: [{key, value}]}].
import fc from 'fast-check'

/** Values hold what each format gives a meaning to. They start and end in a letter, since INI drops outer blanks. */
const VALUE = fc
  .array(fc.constantFrom(...'aZ1 ;#"\'\\=:,<>&{}[]/*!表😀'), {maxLength: 8})
  .map((characters) => `v${characters.join('')}w`)

const numbered = (arbitrary, name) => fc.array(arbitrary, {minLength: 1, maxLength: 4}).map((all) => all.map(name))

export const DOCUMENT = numbered(
  numbered(VALUE, (value, index) => ({key: `k${index}`, value})),
  (settings, index) => ({name: `g${index}`, settings}),
)

/** The choices that make a layout. */
export const DICE = fc.array(fc.nat(999), {minLength: 50, maxLength: 50})

const hex = (number, digits) => number.toString(16).padStart(digits, '0')
const unitEscapes = (text) => text.replaceAll(/[^]/g, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`)

/** A text as it is being written. It notes the line of each setting. */
class Page {
  text = ''
  lines = {}
  #turn = 0

  constructor(dice) {
    this.dice = dice
    this.eol = this.pick('\n', '\r\n')
  }

  pick(...choices) {
    this.#turn++
    return choices[this.dice[this.#turn % this.dice.length] % choices.length]
  }

  shuffled(all) {
    const left = [...all]
    return all.map(() => left.splice(this.pick(...left.keys()), 1)[0])
  }

  write(text) {
    this.text += text.replaceAll('\n', this.eol)
  }

  setting(group, key, text) {
    this.lines[`${group}.${key}`] = this.text.split('\n').length
    this.write(text)
  }
}

/** For each format: how a document is written, and the path of a setting. */
export const LAYOUTS = {
  ajs: {
    pathOf: (group, key) => `/${group}/@${key}`,
    write(page, groups) {
      const space = () => page.pick('', ' ', '\n\t', '/* ; } */', '\n/*\n*/\n')
      for (const {name, settings} of page.shuffled(groups)) {
        page.write(`${space()}unit=${name},,jp1admin,;${space()}{`)
        for (const {key, value} of page.shuffled(settings)) {
          const quoted = `"${value.replaceAll(/["#]/g, '#$&')}"`
          page.write(space())
          page.setting(name, key, `${key}=${/[;"]/.test(value) ? quoted : page.pick(quoted, value)};`)
        }
        page.write(`${space()}}`)
      }
    },
  },
  reg: {
    pathOf: (group, key) => `/K/${group}/@${key}`,
    write(page, groups) {
      const [header, encoding] = page.pick(['REGEDIT4', 'utf8'], ['Windows Registry Editor Version 5.00', 'utf16le'])
      page.write(`${header}\n${page.pick('', '[K]\n')}`)
      for (const {name, settings} of page.shuffled(groups)) {
        page.write(`${page.pick('', '\n', '; [x]\n')}[K\\${name}]\n`)
        for (const {key, value} of page.shuffled(settings)) {
          const bytes = Array.from(Buffer.from(`${value}\0`, encoding), (byte) => hex(byte, 2))
          const data = page.pick(
            `"${value.replaceAll(/["\\]/g, '\\$&')}"`,
            `hex(1):${bytes.join(page.pick(',', ',\\\n  '))}`,
          )
          page.setting(name, key, `"${key}"=${data}\n`)
        }
      }
    },
  },
  ini: {
    pathOf: (group, key) => `/${group}/@${key}`,
    write(page, groups) {
      const indentation = page.pick('', '\t')
      for (const {name, settings} of groups) {
        page.write(`[${name}]\n`)
        for (const {key, value} of page.shuffled(settings)) {
          page.write(page.pick('', '\n', '; a=1\n', '  # [b]\n'))
          page.setting(name, key, `${indentation}${key}${page.pick('=', ' = ', '\t=')}${value}\n`)
        }
      }
    },
  },
  properties: {
    pathOf: (group, key) => `/${group}.${key}`,
    write(page, groups) {
      const all = groups.flatMap(({name, settings}) => settings.map((setting) => ({name, ...setting})))
      for (const {name, key, value} of page.shuffled(all)) {
        const text = page.pick(value.replaceAll('\\', '\\\\'), [...value].map(unitEscapes).join('\\\n  '))
        page.write(page.pick('', '\n ', '# a\\\n', '! b\n'))
        page.setting(name, key, `${name}.${key}${page.pick('=', ' : ', ' ')}${text}\n`)
      }
    },
  },
  json: {
    pathOf: (group, key) => `/[name=${group}]/${key}`,
    write(page, groups) {
      const space = () => page.pick('', ' ', '\n\t', '/* " */', '// }\n')
      const string = (text) => page.pick(JSON.stringify(text), `"${unitEscapes(text)}"`)
      page.write('[')
      for (const [index, {name, settings}] of groups.entries()) {
        page.write(`${index > 0 ? ',' : ''}${space()}{`)
        for (const [place, {key, value}] of page.shuffled([{key: 'name', value: name}, ...settings]).entries()) {
          page.write(`${place > 0 ? ',' : ''}${space()}`)
          page.setting(name, key, `${string(key)}${space()}:${space()}${string(value)}`)
        }
        page.write(`${page.pick('', ',')}}`)
      }
      page.write(']')
    },
  },
  xml: {
    pathOf: (group, key) => `/r/add[key=${group}]/@${key}`,
    write(page, groups) {
      const space = () => page.pick('', '\n  ', '<!-- <a> -->')
      const reference = (character) =>
        page.pick(`&#${character.codePointAt(0)};`, `&#x${hex(character.codePointAt(0), 1)};`)
      page.write(`${page.pick('', '<?xml version="1.0"?>\n')}<r>`)
      for (const {name, settings} of groups) {
        page.write(`${space()}<add`)
        for (const {key, value} of page.shuffled([{key: 'key', value: name}, ...settings])) {
          const quote = page.pick('"', "'")
          page.write(page.pick(' ', '\n'))
          page.setting(
            name,
            key,
            `${key}=${quote}${value.replaceAll(page.pick(/[<&"']/g, /[^]/gu), reference)}${quote}`,
          )
        }
        page.write(page.pick('/>', ' />', '></add>'))
      }
      page.write(`${space()}</r>`)
    },
  },
}

/** The document's text, and the line of each setting under the name `group.key`. */
export function layOut(format, groups, dice) {
  const page = new Page(dice)
  LAYOUTS[format].write(page, groups)
  return page
}
