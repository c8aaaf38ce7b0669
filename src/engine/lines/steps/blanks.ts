import {isBlank, SPACE} from '../../text/bytes.js'
import {type KeyStep} from '../equivalence.js'

/** `-w`. */
export const DROP_BLANKS: KeyStep = {
  ignoresFinalNewline: true,
  newFilter: ({kernel}) => ({
    reset(): void {},
    apply(piece): void {
      piece.end = kernel.dropBlanks(piece.start, piece.end)
    },
  }),
}

/** `-b`. */
export const SQUEEZE_BLANKS: KeyStep = {
  ignoresFinalNewline: true,
  newFilter({kernel}) {
    // Whether the blanks that close a piece count depends on what follows them, so one of them opens the next piece.
    let heldBlank = false
    return {
      reset(): void {
        heldBlank = false
      },
      apply(piece): void {
        if (heldBlank) {
          piece.start--
          kernel.memory[piece.start] = SPACE
        }
        heldBlank = isBlank(kernel.memory[piece.end - 1])
        piece.end = kernel.squeezeBlanks(piece.start, piece.end)
      },
    }
  },
}
