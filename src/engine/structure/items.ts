// What the readers of all formats make of a file: items, each with a role, a name, a typed value and children.
import {jsonString} from './quoting.js'

/** An item is a number. Those of one file are numbered in the order in which they start. */
export type Item = number

/** The file as a whole. It is no one's child, so where a child is meant, it stands for none. */
export const ROOT: Item = 0

/** How an item finds its counterpart in the other file, and how a path names it. */
export enum Role {
  /** Known by its name, in any order: a key in JSON, a unit, a key of the registry. */
  Member,
  /** A member whose name prints after `@`. */
  Attribute,
  /** An attribute whose name ends in brackets: `ar[LOAD,SUM]`. */
  Labelled,
  /** Known by its name, but its order counts: a section of an INI file. */
  Section,
  /** A section whose name prints after `@`. */
  Flag,
  /** In a list, in which any number may have its name: an element of XML. */
  Element,
  /** In a list, with no name: an entry of a JSON array. */
  Entry,
}

export const isOrdered = (role: Role): boolean => role >= Role.Section
export const isListed = (role: Role): boolean => role >= Role.Element
export const isAttribute = (role: Role): boolean =>
  role === Role.Attribute || role === Role.Labelled || role === Role.Flag

/** Values of different types are never equal. */
export enum Type {
  None,
  Text,
  /** Text with escapes whose meaning is in doubt, so that it equals only text that was written in the same way. */
  Verbatim,
  /** The text of an element, which goes unsaid where it is empty. */
  Content,
  Number,
  /** Stored as it prints: `true`, `null`, `hex:01,02`. */
  Literal,
  Object,
  Array,
  Expand,
  /** Stored as a JSON array. */
  Multi,
  Dword,
  Qword,
}

const SPELLINGS: Readonly<Record<Type, (text: string) => string>> = {
  [Type.None]: () => '',
  [Type.Text]: jsonString,
  [Type.Verbatim]: jsonString,
  [Type.Content]: jsonString,
  [Type.Number]: (text) => text,
  [Type.Literal]: (text) => text,
  [Type.Object]: () => '{}',
  [Type.Array]: () => '[]',
  [Type.Expand]: (text) => `expand:${jsonString(text)}`,
  [Type.Multi]: (text) => `multi:${text}`,
  [Type.Dword]: (text) => `dword:${text}`,
  [Type.Qword]: (text) => `qword:${text}`,
}

/** A value as it prints. */
export const spellValue = (type: Type, text: string): string => SPELLINGS[type](text)

/** The name of an item in the role `Labelled`. `name` holds no bracket. */
export const joinLabel = (name: string, label: string): string => `${name}[${label}]`

export function splitLabel(joined: string): {name: string; label: string} {
  const bracket = joined.indexOf('[')
  return {name: joined.slice(0, bracket), label: joined.slice(bracket + 1, -1)}
}
