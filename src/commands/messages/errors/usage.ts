import {Trouble} from '../../../engine/model/trouble.js'

/** For each kind of fault, the words that follow `diff: PATH: `. */
export type FaultWords<Faults> = {readonly [Kind in keyof Faults]: (facts: Faults[Kind]) => string}

/** A fault in the command line. */
export const usage = (message: string): Trouble => new Trouble({kind: 'usage', message})
