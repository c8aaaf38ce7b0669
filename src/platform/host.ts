/** The facts about the machine that behaviour depends on. As values, they let Windows rules be tested anywhere. */
export interface Host {
  readonly isWindows: boolean
  readonly env: Readonly<Record<string, string | undefined>>
  readonly pid: number
}

export function currentHost(): Host {
  return {isWindows: process.platform === 'win32', env: process.env, pid: process.pid}
}
