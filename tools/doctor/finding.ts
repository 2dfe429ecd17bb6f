/** What one check found. Only `broken` makes `muster doctor` fail. */
export interface Finding {
  check: string
  status: 'ok' | 'off' | 'warning' | 'broken'
  message: string
  /** The variable, secret or binding to change. */
  setting?: string
  advice?: string
}

export type Verdict = Omit<Finding, 'check'>
export type Remedy = Pick<Finding, 'setting' | 'advice'>

export const ok = (message: string): Verdict => ({ status: 'ok', message })
export const off = (message: string, setting?: string): Verdict => ({ status: 'off', message, setting })
export const warning = (message: string, remedy?: Remedy): Verdict => ({ status: 'warning', message, ...remedy })
export const broken = (message: string, remedy?: Remedy): Verdict => ({ status: 'broken', message, ...remedy })

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** Runs a check. Whatever it throws is a fault, which `remedy` mends. */
export async function examine(check: string, remedy: Remedy, run: () => Verdict | Promise<Verdict>): Promise<Finding> {
  try {
    return { check, ...(await run()) }
  } catch (error) {
    return { check, ...broken(messageOf(error), remedy) }
  }
}
