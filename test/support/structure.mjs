// Ways to compare two texts by structure.
import {check, diffHere} from './command.mjs'
import {folder, lines} from './files.mjs'

const wordsOf = (options) => (typeof options === 'string' ? options.split(' ').filter(Boolean) : options)

/** Compares two texts as the files `a` and `b`. `options` is a list, or words with spaces between. */
export function compareAs(format, a, b, options = [], surroundings = {}) {
  return diffHere(folder({a, b}), [`--structure=${format}`, ...wordsOf(options), 'a', 'b'], surroundings)
}

/** Asserts the changes that are printed, and the status that goes with them. Hints are off. */
export async function checkChanges(format, a, b, changes, options = []) {
  check(
    await compareAs(format, a, b, ['--no-hints', ...wordsOf(options)]),
    changes.length > 0 ? 1 : 0,
    lines(...changes),
  )
}

/** Asserts the error for a second file that does not parse. */
export async function checkRefused(format, text, line, problem) {
  check(await compareAs(format, '', text), 2, '', `diff: b: not valid as ${format} on line ${line}: ${problem}\n`)
}

/** A jobnet NET whose parameters start on line 3, one to a line. */
export const net = (...parameters) => lines('unit=NET,,jp1admin,;', '{', ...parameters, '}')

export const job = (name, parameters = '') => `unit=${name},,jp1admin,; { ty=j; ${parameters} }`

/** An export of the registry whose entries start on line 2. */
export const reg = (...entries) => lines('Windows Registry Editor Version 5.00', ...entries)
