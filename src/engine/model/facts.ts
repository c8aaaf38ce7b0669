/** From a table of kinds and their facts, the union that has one member for each kind. */
export type OneOf<Table> = {[Kind in keyof Table]: Readonly<{kind: Kind} & Table[Kind]>}[keyof Table]

/** The facts of a kind that has none. */
export type NoFacts = object
