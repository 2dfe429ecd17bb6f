import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Browser } from '@playwright/test'
import { build } from '../../build/build.ts'
import { findFreePorts } from '../../sandbox/loopback.ts'
import { startSandboxServer } from '../../server/server.ts'
import { phone } from '../device/phone.ts'
import type { Finding } from '../report.ts'
import { HISTORY, MAX_FIRST_SYNC } from './history.ts'
import { firstSync, firstVisit, MAX_FIRST_VISIT } from './visits.ts'

const VISITS = [
  { name: 'a first visit, sign-in and Going', visit: firstVisit, atMost: MAX_FIRST_VISIT },
  { name: `a first sync of ${HISTORY.past + HISTORY.coming} RSVPs`, visit: firstSync, atMost: MAX_FIRST_SYNC },
]

const tally = (methods: string[]): string =>
  [...Map.groupBy(methods, (method) => method)].map(([method, calls]) => `${calls.length} ${method}`).join(', ')

/** Counts what a new phone asks of the index, on the sandbox network. */
export async function benchmarkRequests(browser: Browser): Promise<Finding[]> {
  await build()
  const dataDir = await mkdtemp(join(tmpdir(), 'muster-bench-'))
  const server = await startSandboxServer({ port: await findFreePorts(), dataDir })
  try {
    const findings: Finding[] = []
    for (const { name, visit, atMost } of VISITS) {
      const page = await phone(browser, { baseURL: server.url })
      const asked = await visit(page, server.sandbox, server.url)
      await page.context().close()
      findings.push({ name: `Index requests in ${name}`, value: asked.length, unit: '', atMost, detail: tally(asked) })
    }
    return findings
  } finally {
    await server.stop()
    await rm(dataDir, { recursive: true })
  }
}
