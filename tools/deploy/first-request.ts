import { setTimeout as delay } from 'node:timers/promises'
import { arrayOf, objectOf, textOf } from '../../src/lib/json.ts'
import { SECOND } from '../../src/lib/time/instants.ts'

const ATTEMPTS = 15

/** The first address in wrangler's report, which has a JSON object to a line. Its targets also name crons and routes. */
export function deployedOrigin(report: string): string | undefined {
  const lines = report.split('\n').filter((line) => line.trim())
  const entries = lines.map((line) => objectOf(JSON.parse(line)))
  const hosts = arrayOf(entries.findLast(({ type }) => type === 'deploy')?.targets).flatMap(
    (target) => /^(?:https:\/\/)?([\w-]+(?:\.[\w-]+)+)/.exec(textOf(target) ?? '')?.[1] ?? [],
  )
  return hosts[0] && `https://${hosts[0]}`
}

/**
 * Asks for the Worker's health, which migrates its database and starts ingest. A new address takes a moment to
 * answer; false if it never does. Throws what the Worker says if it is there and cannot work.
 */
export async function startIndex(origin: string, pause = 2 * SECOND): Promise<boolean> {
  let complaint: string | undefined
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const health = await fetch(`${origin}/xrpc/_health`, { signal: AbortSignal.timeout(10 * SECOND) })
      .then((response) => response.json())
      .then(objectOf, () => undefined)
    if (typeof health?.ready === 'boolean') return true
    complaint = textOf(health?.message)
    await delay(pause)
  }
  if (complaint) throw new Error(`The Worker is deployed, but says: ${complaint}`)
  return false
}
