import { Temporal } from 'temporal-polyfill'
import type { SuggestedAccount } from '../../../src/atproto/api/network-config.ts'
import { SANDBOX_PASSWORD } from '../account.ts'
import type { Sandbox } from '../sandbox.ts'
import { writeBadges, writeConfirmations } from './attestations.ts'
import { readListings } from './listings.ts'
import { writeGroup, writeNotes } from './notes.ts'
import { FEATURED, handleOf, PEOPLE } from './people.ts'
import { followedBy } from './social.ts'
import { DemoWriter } from './writer.ts'

export const SUGGESTED_ACCOUNTS: SuggestedAccount[] = FEATURED.map((person) => ({
  handle: handleOf(person),
  displayName: person.displayName,
  password: SANDBOX_PASSWORD,
}))

export interface SeedOptions {
  /** Whom the ticketed event and its badge name as their issuer. */
  issuerDid?: string
  signal?: AbortSignal
  onProgress?: (step: string) => void
}

/** Writes the demo data, dated from now, through the PDS of an empty sandbox. */
export async function seed(sandbox: Sandbox, { issuerDid, signal, onProgress }: SeedOptions = {}): Promise<void> {
  const now = Temporal.Now.instant()
  /** Runs a step for everyone at once, and lets all finish before a failure stops the servers under them. */
  const step = async <Item, Result>(name: string, items: Item[], run: (item: Item) => Promise<Result>) => {
    signal?.throwIfAborted()
    onProgress?.(`Writing demo ${name}…`)
    const runs = items.map((item) => run(item))
    await Promise.allSettled(runs)
    return Promise.all(runs)
  }

  const writers = await step(
    'accounts',
    PEOPLE,
    async (person) => new DemoWriter(person, await sandbox.createAccount(handleOf(person)), now),
  )
  await step('profiles', writers, (writer) => {
    const followed = writers.filter(({ person }) => followedBy(writer.person).includes(person))
    return writer.writeProfile(followed.map(({ account }) => account.did))
  })
  const listed = readListings(now)
  const events = (await step('events', writers, (writer) => writer.writeEvents(listed, issuerDid))).flat()
  await step('RSVPs', writers, (writer) => writer.writeAnswers(events))

  const accountOf = (id: string) => {
    const writer = writers.find(({ person }) => person.id === id)
    if (!writer) throw new Error(`"${id}" is not among the demo people`)
    return writer.account
  }
  const scene = { accountOf, events, now: now.epochMilliseconds, issuerDid }
  await step('badges and confirmations', [writeBadges, writeConfirmations], (write) => write(scene))
  await step('notes and groups', [writeNotes, writeGroup], (write) => write(scene))
  await sandbox.bridge.caughtUp()
}
