import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import type { Page } from '@playwright/test'
import { newRecordKey } from '../../../src/domain/records/keys.ts'
import { EVENT, RSVP } from '../../../src/domain/records/nsids.ts'
import { DAY, HOUR, writeInstant } from '../../../src/lib/time/instants.ts'
import { build } from '../../build/build.ts'
import type { RecordRef, SandboxAccount } from '../../sandbox/account.ts'
import type { Sandbox } from '../../sandbox/index.ts'
import { findFreePorts } from '../../sandbox/loopback.ts'
import { startSandboxServer } from '../../server/server.ts'
import { CITIES, WORDS } from '../index/world.ts'

export type SandboxServer = Awaited<ReturnType<typeof startSandboxServer>>

/** Gives a suite the built app on a sandbox network of its own. */
export async function onSandbox<T>(suite: (server: SandboxServer) => Promise<T>): Promise<T> {
  await build()
  const dataDir = await mkdtemp(join(tmpdir(), 'muster-bench-'))
  const server = await startSandboxServer({ port: await findFreePorts(), dataDir })
  try {
    return await suite(server)
  } finally {
    await server.stop()
    await rm(dataDir, { recursive: true })
  }
}

const words = (from: number, count: number) => WORDS.slice(from, from + count).join(' ')

/** Publishes an event every other day from tomorrow on, or with a negative `count`, one a day back from yesterday. */
export async function publishEvents(sandbox: Sandbox, count: number): Promise<RecordRef[]> {
  const host = await sandbox.createAccount()
  const now = Math.floor(Date.now() / HOUR) * HOUR
  const events = Array.from({ length: Math.abs(count) }, (_, i) => {
    const startsAt = now + (count < 0 ? -(i + 2) : 2 * i + 1) * DAY
    const { locality, country } = CITIES[i % CITIES.length] ?? {}
    return {
      name: words(i, 3),
      description: `${words(i, 40)}\n\n**${words(i, 2)}** ${words(i + 40, 40)}`,
      createdAt: writeInstant(now),
      startsAt: writeInstant(startsAt),
      endsAt: writeInstant(startsAt + 2 * HOUR),
      locations: [{ $type: 'community.lexicon.location.address', name: words(i, 2), locality, country }],
    }
  })
  return host.createMany(events.map((record) => ({ collection: EVENT, rkey: newRecordKey(), record })))
}

/** Someone who has said Going to all of these events. */
export async function regularAt(sandbox: Sandbox, events: RecordRef[]): Promise<SandboxAccount> {
  const person = await sandbox.createAccount()
  const createdAt = writeInstant(Date.now())
  await person.createMany(
    events.map(({ uri, cid }) => ({
      collection: RSVP,
      rkey: newRecordKey(),
      record: { subject: { uri, cid }, status: `${RSVP}#going`, createdAt },
    })),
  )
  return person
}

export const holds = async (page: Page, events: number) =>
  (await page.evaluate<number>('bench.agendaLength()')) >= events

/** Waits until the device holds all that the person has answered, the past too, and has the app for offline use. */
export async function holdHistory(page: Page, { past, coming }: Record<'past' | 'coming', number>): Promise<void> {
  await page.goto(`/?past=${past}`)
  while (!(await holds(page, past + coming))) await delay(500)
  await page.waitForFunction('navigator.serviceWorker.controller')
  await page.goto('/')
  await page.evaluate('bench.settled()')
}
