import {type BaselineFaults} from './causes/baselines.js'
import {type EncodingFaults} from './causes/encodings.js'
import {type StructureFaults} from './causes/structure.js'
import {type TableFaults} from './causes/tables.js'
import {type NoFacts, type OneOf} from './facts.js'

/** All that can go wrong, with the facts that a message needs. The words are in `commands/messages/errors.ts`. */
export interface Faults extends BaselineFaults, EncodingFaults, StructureFaults, TableFaults {
  /** A failed system call. `code` is the system's name for it, such as `ENOENT`, and `detail` Node's description. */
  system: {code: string; detail: string; isLock?: boolean}
  /** A fault in the command line, already in words. */
  usage: {message: string}
  internal: {detail: string}
  memory: NoFacts
  interrupted: {signal: string}

  shrank: NoFacts
  rewritten: NoFacts
  loop: NoFacts
  'standard input against a directory': NoFacts

  'report among operands': {operand: string}
  'report over output': NoFacts
  'reserved name': NoFacts
  'merged directories': NoFacts
  /** An `ed` script can't say so. */
  'no final newline': NoFacts
  'format too large': {most: number}

  'too different': {lines: number}
  'line too long': {mebibytes: number}
  'pattern overflow': {option: string; pattern: string}
  'unclosed bracket': {glob: string}
  'unknown class': {glob: string; part: string}
  'backward range': {glob: string; part: string}
  'not a list of globs': NoFacts
}

export type Fault = OneOf<Faults>

/** A failure that is the user's to know. It ends one pair, not the run. */
export class Trouble extends Error {
  constructor(
    readonly fault: Fault,
    readonly path?: string,
  ) {
    super(fault.kind)
  }
}

export function noSuchFile(path: string): Trouble {
  return new Trouble({kind: 'system', code: 'ENOENT', detail: 'no such file or directory'}, path)
}

/** Whether this is trouble because a path leads nowhere. */
export function isMissing(error: unknown): boolean {
  return error instanceof Trouble && error.fault.kind === 'system' && error.fault.code === 'ENOENT'
}
