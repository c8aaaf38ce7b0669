import {childProcess} from './libraries.js'
import {ENDING_SIGNALS, raiseIfUnhandled} from './signals.js'

/**
 * Runs a script in a Node of its own, with this process's standard streams and these other descriptors. Resolves to its
 * exit status, or to nothing if it crashed. A signal is passed on, and then ends this process as it ended that one.
 */
export function supervise(
  script: string,
  args: readonly string[],
  descriptors: readonly number[],
): Promise<number | undefined> {
  const shared = [0, 1, 2, ...descriptors]
  const child = childProcess().spawn(process.execPath, [script, ...args], {
    // Otherwise glibc reserves 64 MiB of addresses for each thread.
    env: {...process.env, MALLOC_ARENA_MAX: '1'},
    stdio: Array.from({length: Math.max(...shared) + 1}, (_, fd) => (shared.includes(fd) ? fd : 'ignore')),
  })

  function passOn(signal: NodeJS.Signals): void {
    child.kill(signal)
  }

  for (const signal of ENDING_SIGNALS) process.on(signal, passOn)
  return new Promise((resolve) => {
    child.on('error', () => resolve(undefined))
    child.on('exit', (status, endedBy) => {
      for (const signal of ENDING_SIGNALS) process.off(signal, passOn)
      if (endedBy && ENDING_SIGNALS.includes(endedBy)) raiseIfUnhandled(endedBy)
      resolve(status ?? undefined)
    })
  })
}
