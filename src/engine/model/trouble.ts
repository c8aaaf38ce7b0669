import {quote} from '../text/quote.js'

/** A failure that is the user's to know, in words fit to follow `diff: `. It ends one pair, not the run. */
export class Trouble extends Error {
  constructor(
    reason: string,
    readonly path?: string,
    /** The system's name for it, such as `ENOENT`. */
    readonly code?: string,
  ) {
    super(path === undefined ? reason : `${quote(path)}: ${reason}`)
  }
}
