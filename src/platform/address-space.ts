// Under a cap on address space (`ulimit -v`), V8 answers a refused mapping by aborting the process. So whatever takes
// much of it asks here first. Only Linux tells the cap cheaply; elsewhere there is taken to be none.
import {readFileSync} from 'node:fs'

function readNumber(path: string, pattern: RegExp): number | undefined {
  try {
    const digits = pattern.exec(readFileSync(path, 'utf8'))?.[1]
    return digits === undefined ? undefined : Number(digits)
  } catch {
    return undefined
  }
}

let cap: number | undefined

/** How many bytes can still be mapped. */
export function addressSpaceLeft(): number {
  cap ??= (process.platform === 'linux' && readNumber('/proc/self/limits', /Max address space +(\d+)/)) || Infinity
  return cap === Infinity ? cap : cap - 1024 * (readNumber('/proc/self/status', /VmSize:\s*(\d+)/) ?? 0)
}
