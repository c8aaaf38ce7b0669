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

function readCap(): number {
  if (process.platform !== 'linux') return Infinity
  // Where there is none, the word is `unlimited`.
  return readNumber('/proc/self/limits', /Max address space +(\d+)/) ?? Infinity
}

let cap: number | undefined

/** How many bytes can still be mapped. */
export function addressSpaceLeft(): number {
  cap ??= readCap()
  if (cap === Infinity) return Infinity
  const usedKilobytes = readNumber('/proc/self/status', /VmSize:\s*(\d+)/) ?? 0
  return cap - 1024 * usedKilobytes
}
