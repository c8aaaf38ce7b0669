import {closeSync} from 'node:fs'
import {type Host} from '../host.js'
import {isTerminal, statusOf, STDERR, STDIN, STDOUT} from './streams.js'

let arranged = false

/**
 * Node notes the terminal's modes at its start, and puts them back at its end. In `diff a b | less` that undoes the
 * modes that the pager has set. Node passes over a descriptor that is closed, so the terminal's are closed at the last
 * moment. For SIGINT and SIGTERM it has a handler of its own, which goes once a listener has come and gone.
 */
export function leaveTerminalToPager({isWindows}: Host): void {
  if (isWindows || arranged) return
  const output = statusOf(STDOUT)
  const isPiped = output?.isFIFO() || output?.isSocket()
  if (!isPiped) return
  const terminals = [STDIN, STDERR].filter(isTerminal)
  if (terminals.length === 0) return

  arranged = true
  const ignore = (): void => {}
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, ignore).off(signal, ignore)
  process.once('exit', () => terminals.forEach((fd) => closeSync(fd)))
}
