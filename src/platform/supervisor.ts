import {childProcess} from './libraries.js'

const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const

/**
 * Runs a script in a Node of its own, with this process's streams. Resolves to its exit status, or to nothing if it
 * crashed. A signal is passed on, and then ends this process as it ended that one.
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

  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal)
  for (const signal of SIGNALS) process.on(signal, passOn)
  return new Promise<number | undefined>((resolve) => {
    child.on('error', () => resolve(undefined))
    child.on('exit', (status, signal) => {
      for (const each of SIGNALS) process.off(each, passOn)
      if (SIGNALS.some((each) => each === signal && process.listenerCount(each) === 0))
        process.kill(process.pid, signal ?? 0)
      resolve(status ?? undefined)
    })
  })
}
