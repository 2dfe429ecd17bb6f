import { readFileSync } from 'node:fs'
import { stripTypeScriptTypes } from 'node:module'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import type { Browser, Page } from '@playwright/test'
import { getEvent } from '../../../src/atproto/api/index-api.ts'
import { EVENT, PROOF } from '../../../src/domain/records/nsids.ts'
import { eventPath } from '../../../src/domain/records/paths.ts'
import { MINUTE, SECOND, writeInstant } from '../../../src/lib/time/instants.ts'
import { signIn } from '../../browser/sign-in.ts'
import type { SandboxAccount } from '../../sandbox/index.ts'
import type { startSandboxServer } from '../../server/server.ts'
import { phone } from '../device/phone.ts'
import { addGuests, type MadeUpGuest, madeUpGuests } from './crowd.ts'

type Server = Awaited<ReturnType<typeof startSandboxServer>>

/** An event, with its host's phone and that of someone who has yet to answer. */
export interface Stage {
  path: string
  crowd: MadeUpGuest[]
  host: Page
  guest: Page
  /** From opening the list on a new phone until it is whole. */
  firstRead: number
}

async function until(what: string, holds: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + 10 * MINUTE
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}`)
    await delay(SECOND)
  }
}

async function phoneOf(browser: Browser, server: Server, person: SandboxAccount): Promise<Page> {
  const page = await phone(browser, { baseURL: server.url })
  await page.addInitScript(stripTypeScriptTypes(readFileSync(join(import.meta.dirname, 'page/timers.ts'), 'utf8')))
  await signIn(page, person)
  await page.waitForFunction('navigator.serviceWorker.controller')
  return page
}

export async function publishCrowded(server: Server, owner: SandboxAccount, guests: number, capacity: number) {
  const record = {
    name: 'Lantern festival',
    createdAt: writeInstant(Date.now()),
    startsAt: '2099-03-11T22:00:00.000Z',
    admission: { capacity, waitlist: true },
  }
  const event = await owner.put(EVENT, record)
  const crowd = madeUpGuests(guests, guests)
  await addGuests(server.worker, event, crowd)
  const index = { origin: server.url, fetch }
  await until('the guests are indexed', async () => (await getEvent(index, event.uri))?.rsvpCounts.going === guests)
  return { path: eventPath(event.uri), crowd }
}

/** The host's app fills the places by itself. Both phones are then left offline, with the app closed. */
export async function setStage(browser: Browser, server: Server, guests: number, capacity: number): Promise<Stage> {
  const [owner, visitor] = [await server.sandbox.createAccount(), await server.sandbox.createAccount()]
  const host = await phoneOf(browser, server, owner)
  await host.goto('/icon.svg')
  const { path, crowd } = await publishCrowded(server, owner, guests, capacity)
  const began = performance.now()
  await host.goto(`${path}/guests`)
  await host
    .getByRole('figure')
    .filter({ hasText: guests.toLocaleString('en') })
    .waitFor()
  const firstRead = performance.now() - began
  await until('the places are filled', async () => (await owner.list(PROOF)).length === capacity)
  await host.getByText('waiting').first().waitFor({ state: 'hidden' })

  const guest = await phoneOf(browser, server, visitor)
  await guest.goto(path)
  await guest.getByText('to join the waitlist').waitFor()
  for (const page of [host, guest]) {
    await page.goto('/icon.svg')
    await page.context().setOffline(true)
  }
  return { path, crowd, host, guest, firstRead }
}
