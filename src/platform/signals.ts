/** The signals that ask a process to end: from a terminal that has gone, from Ctrl-C, and from `kill`. */
export const ENDING_SIGNALS: readonly NodeJS.Signals[] = ['SIGHUP', 'SIGINT', 'SIGTERM']

/** Ends this process as the signal would have, unless a host CLI still listens for it. */
export function raiseIfUnhandled(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
}
