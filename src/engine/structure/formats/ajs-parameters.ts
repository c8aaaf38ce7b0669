// The parameters of a unit that are more than text. Most may repeat, and are told apart by a part of their value.

export interface Parameter {
  /** What goes in brackets after the key. */
  readonly label?: string
  readonly value?: string
}

export interface ParameterForm {
  /** Whether white space means nothing in it, line breaks included. */
  readonly mayWrap?: boolean
  /** Nothing if the text is not in this form. */
  parse(text: string): Parameter | undefined
}

const SPACE = /[ \t\r\n]+/g

const withoutSpace = (text: string): string => text.replace(SPACE, '')

/** `el=LOAD,j,+80 +48` */
const ELEMENT: ParameterForm = {
  mayWrap: true,
  parse(text) {
    const match = /^([^,=]+),([^=]*)$/.exec(withoutSpace(text))
    return match ? {label: match[1], value: match[2]} : undefined
  },
}

/** `ar=(f=LOAD,t=SUM,seq)` */
const RELATION: ParameterForm = {
  mayWrap: true,
  parse(text) {
    const match = /^\(f=([^,]+),t=([^,]+)(?:,(.+))?\)$/.exec(withoutSpace(text))
    return match ? {label: `${match[1]},${match[2]}`, value: match.at(3) ?? ''} : undefined
  },
}

/** `sz=10x8`, which a Japanese host may write with a multiplication sign. */
const SIZE: ParameterForm = {
  mayWrap: true,
  parse: (text) => (text.includes('=') ? undefined : {value: withoutSpace(text).replace('\u00d7', 'x')}),
}

/** `op=mo`, `cl=2024/12/31` */
const DAY: ParameterForm = {parse: (text) => ({label: text})}

/** `env="LANG=C"` */
const VARIABLE: ParameterForm = {
  parse(text) {
    const equals = text.indexOf('=')
    return equals < 0 ? {label: text} : {label: text.slice(0, equals), value: text.slice(equals + 1)}
  },
}

/** `sd=2,mo` belongs to the second schedule rule, and `sd=mo` to the first. */
const RULE: ParameterForm = {
  parse(text) {
    const match = /^0*(\d{1,9}),/.exec(text)
    return match ? {label: match[1], value: text.slice(match[0].length)} : {label: '1', value: text}
  },
}

const RULE_KEYS = ['sd', 'st', 'sy', 'ey', 'ln', 'cy', 'sh', 'shd', 'wt', 'wc', 'cftd']

export const PARAMETER_FORMS: Readonly<Record<string, ParameterForm>> = {
  el: ELEMENT,
  ar: RELATION,
  sz: SIZE,
  op: DAY,
  cl: DAY,
  env: VARIABLE,
  ...Object.fromEntries(RULE_KEYS.map((key) => [key, RULE])),
}
