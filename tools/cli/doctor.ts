import { SECOND } from '../../src/lib/time/instants.ts'
import { diagnose } from '../doctor/diagnose.ts'
import type { Finding } from '../doctor/finding.ts'
import { LOOPBACK } from '../sandbox/loopback.ts'
import { readEnvironment } from '../server/environment.ts'
import { NegativeAnswer } from './exit-status.ts'

export interface DoctorOptions {
  /** In seconds. */
  timeout: number
  json?: boolean
}

const STATUS_WIDTH = 'warning'.length

function table(findings: Finding[]): string {
  const width = Math.max(...findings.map(({ check }) => check.length))
  const row = (status: string, check: string, text: string) =>
    // Some of the text is another server's, which must not steer the terminal.
    `${status.padEnd(STATUS_WIDTH)}  ${check.padEnd(width)}  ${text.replace(/\p{Cc}/gu, ' ')}`
  return findings
    .flatMap(({ status, check, message, setting, advice }) => {
      if (status === 'off') return row(status, check, setting ? `${message} (${setting})` : message)
      const remedy = [setting && `Check ${setting}.`, advice].filter(Boolean).join(' ')
      return [row(status === 'broken' ? 'BROKEN' : status, check, message), ...(remedy ? [row('', '', remedy)] : [])]
    })
    .join('\n')
}

/** `muster doctor` */
export async function printDiagnosis(url: string | undefined, { timeout, json }: DoctorOptions): Promise<void> {
  const { origin } = new URL(url ?? `http://${LOOPBACK}:${readEnvironment(process.env).port}`)
  const findings = await diagnose(origin, timeout * SECOND)
  const broken = [...new Set(findings.filter(({ status }) => status === 'broken').map(({ check }) => check))]
  console.log(json ? JSON.stringify({ healthy: !broken.length, findings }, null, 2) : table(findings))
  // A host that never answers a socket's closing would keep the process alive.
  setTimeout(() => process.exit(), 2 * SECOND).unref()
  if (broken.length) throw new NegativeAnswer(`broken: ${broken.join(', ')}`)
}
