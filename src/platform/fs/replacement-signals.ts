// A signal that ended the process while a draft exists would leave that behind. These hold signals back for so long.
import {setImmediate} from 'node:timers/promises'
import {Trouble} from '../../engine/model/trouble.js'
import {ENDING_SIGNALS, raiseIfUnhandled} from '../signals.js'

/** With the rarer ones that end a process from outside, and can be caught. */
const SIGNALS = [...ENDING_SIGNALS, 'SIGALRM', 'SIGBREAK', 'SIGQUIT', 'SIGUSR2', 'SIGXCPU'] as const

/** Gives the function that stops listening. */
function listen(listener: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of SIGNALS) process.on(signal, listener)
  return () => {
    for (const signal of SIGNALS) process.off(signal, listener)
  }
}

/** Node reads signals between two turns of its loop. The first wait may end within the turn that is under way. */
async function deliverSignals(): Promise<void> {
  await setImmediate()
  await setImmediate()
}

/** For a short last step of a run. Synchronous work can't learn of a signal, so one that comes meanwhile is lost. */
export function ignoringSignals(work: () => void): void {
  const stopListening = listen(() => {})
  try {
    work()
  } finally {
    stopListening()
  }
}

/**
 * For work that can pause. After a signal, `stopIfSignalled` throws, the work cleans up, and then the signal ends the
 * process. Windows would turn a signal raised again into status 1, so there the run ends in trouble.
 */
export async function deferringSignals(
  isWindows: boolean,
  work: (stopIfSignalled: () => Promise<void>) => Promise<void>,
): Promise<void> {
  let received: NodeJS.Signals | undefined
  const stopListening = listen((signal) => {
    received ??= signal
  })
  try {
    await work(async () => {
      await deliverSignals()
      if (received) throw new Trouble({kind: 'interrupted', signal: received})
    })
  } catch (error) {
    stopListening()
    if (received && !isWindows) raiseIfUnhandled(received)
    throw error
  }
  stopListening()
}
