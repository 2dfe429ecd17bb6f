import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type BrowserContext, type BrowserContextOptions, test as base } from '@playwright/test'
import { PROFILE } from '../../src/domain/records/nsids.ts'
import { findFreePorts, type Sandbox, type SandboxAccount } from '../../tools/sandbox/index.ts'
import { type Server, startSandboxServer } from '../../tools/server/server.ts'
import type { Device } from './device.ts'

export { expect } from '@playwright/test'
export { DESKTOP, type Device } from './device.ts'
export { authorize, signIn } from '../../tools/browser/sign-in.ts'

export type Person = SandboxAccount & { displayName: string }

interface TestFixtures {
  sandbox: Sandbox
  /** Makes an account with a profile and no other records. */
  newPerson: (displayName?: string) => Promise<Person>
  /** Opens another phone, like the one that `page` is on. */
  newDevice: (options?: BrowserContextOptions) => Promise<Device>
}

interface WorkerFixtures {
  /** The production build on a seeded sandbox, in this process, shared by every test that it runs. */
  server: Server & { sandbox: Sandbox; dataDir: string }
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  server: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern
    async ({}, provide) => {
      const dataDir = await mkdtemp(join(tmpdir(), 'muster-'))
      const server = await startSandboxServer({ port: await findFreePorts(), dataDir })
      await provide({ ...server, dataDir })
      await server.stop()
      await rm(dataDir, { recursive: true })
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  // A journey that stays online can run as in a private window, since precaching the app costs more than most tests.
  // oxlint-disable-next-line no-empty-pattern -- as above
  serviceWorkers: ({}, provide, { tags }) => provide(tags.includes('@no-worker') ? 'block' : 'allow'),

  baseURL: async ({ server }, provide) => {
    await provide(server.url)
    // Whatever a test stopped is running again for the next.
    server.sandbox.pds.outages.set()
    await server.sandbox.bridge.start()
    await server.worker.start()
  },

  sandbox: ({ server }, provide) => provide(server.sandbox),

  newPerson: ({ sandbox }, provide) =>
    provide(async (name) => {
      const account = await sandbox.createAccount()
      const displayName = name ?? `Guest ${account.did.slice(-5)}`
      await account.put(PROFILE, { displayName }, 'self')
      return Object.assign(account, { displayName })
    }),

  newDevice: async ({ browser }, provide) => {
    const contexts: BrowserContext[] = []
    await provide(async (options) => {
      // Playwright fills in the options of playwright.config.ts, and the base URL.
      const context = await browser.newContext(options)
      contexts.push(context)
      return { context, page: await context.newPage() }
    })
    await Promise.all(contexts.map((context) => context.close()))
  },
})
