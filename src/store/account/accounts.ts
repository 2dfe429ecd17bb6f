import type { Table } from 'dexie'
import { addressOf } from '../../domain/records/uris.ts'
import { allCards } from '../discover/cards.ts'
import type { Store } from '../engine/database.ts'
import type { AccountRow, Held, RecordRow } from '../engine/rows.ts'
import type { Settings } from '../engine/settings.ts'
import { retryRefused } from '../outbox/attempts.ts'
import { countUnseen } from '../rsvp/discreet.ts'
import { holds } from './access.ts'
import { type Belongings, belongingsOf, mentionsIn, ownersIn } from './belongings.ts'

/** What the settings tell of whoever last used the device. */
const TRACES = [
  'position',
  'mapView',
  'town',
  'importSize',
  'lockedHidden',
  'snapshot',
  'suggestions',
] satisfies (keyof Settings)[]

/** Every table with an `account` or `holders` in its rows. */
const ownedTables = (store: Store) =>
  store.tables.filter(({ schema }) => [schema.primKey, ...schema.indexes].some(({ name }) => name === 'account'))
const heldTables = (store: Store) => [store.saved, store.mutes, store.areas, store.sealKeys] as Table<Held>[]

async function replaceHolder(store: Store, from: string, to: string[]): Promise<void> {
  for (const table of heldTables(store)) {
    await table
      .filter((row) => holds(from, row))
      .modify((row) => {
        row.holders = [...new Set([...row.holders.filter((holder) => holder !== from), ...to])]
      })
  }
}

/** Gives an account what was made while nobody was signed in. Call it inside a transaction. */
export async function adoptUnowned(store: Store, account: string): Promise<void> {
  const drafts = store.drafts.where({ account: '' })
  await store.drafts.bulkPut((await drafts.toArray()).map((draft) => ({ ...draft, account })))
  await drafts.delete()
  await store.feeds.where({ account: '' }).modify({ account })
  await store.feedEntries.where({ account: '' }).modify({ account })
  await replaceHolder(store, '', [account])
}

/** Makes one of the device's accounts the current one. */
export function switchAccount(store: Store, did: string | undefined): Promise<void> {
  return store.write(['settings'], async () => {
    const previous = await store.setting('account')
    if (previous && previous !== did) await store.settings.bulkDelete(TRACES)
    await store.setSetting('account', did)
  })
}

/** Makes an account the current one after a sign-in. */
export function enterAccount(
  store: Store,
  did: string,
  now = Date.now(),
  scopes: Pick<AccountRow, 'declaredScope' | 'grantedScope'> = {},
): Promise<void> {
  return store.write(['accounts', 'settings', 'drafts', 'feeds', 'feedEntries', 'areas'], async () => {
    await store.accounts.put({
      ...(await store.accounts.get(did)),
      did,
      signedInAt: now,
      signInEnded: false,
      declaredScope: scopes.declaredScope,
      grantedScope: scopes.grantedScope,
    })
    await switchAccount(store, did)
    await adoptUnowned(store, did)
    await retryRefused(store, ['permissionMissing'], did)
  })
}

async function keepOnly<Row>(table: Table<Row, string>, kept: string[]): Promise<void> {
  const keys = new Set(kept)
  await table.bulkDelete((await table.toCollection().primaryKeys()).filter((key) => !keys.has(key)))
}

const UNREAD = { refreshedAt: 0, search: undefined, following: undefined, discreetRead: undefined }

/** Has what the remaining accounts lose with another's rows counted, and then fetched again. */
async function makeUpFor(store: Store, rows: RecordRow[], kept: Set<string>): Promise<void> {
  for (const [eventUri, all] of Map.groupBy(rows, (row) => row.eventUri ?? '')) {
    const left = all.filter(({ uri }) => kept.has(uri))
    const list = left.length < all.length && (await store.guestLists.get(eventUri))
    if (!list) continue
    await store.guestLists.put({ ...list, ...UNREAD, unseen: countUnseen(list, all, left) })
  }
  const authors = new Set(rows.filter(({ uri }) => !kept.has(uri)).map(({ did }) => did))
  await store.accounts.filter(({ did }) => authors.has(did)).modify({ reconciledRev: undefined })
}

/** Of the copies that accounts share, drops all that are not among some belongings. Only the public cards stay. */
async function keepBelongings(store: Store, all: Belongings[]): Promise<void> {
  const keysOf = <Name extends keyof Belongings>(name: Name, key: (row: Belongings[Name][number]) => string) =>
    all.flatMap((belongings) => belongings[name].map(key))
  const rows = await store.records.toArray()
  const uris = keysOf('records', ({ uri }) => uri)
  const hosts = (await allCards(store)).map(({ uri }) => addressOf(uri).repo)
  await keepOnly(store.records, uris)
  await keepOnly(
    store.guestLists,
    keysOf('guestLists', ({ eventUri }) => eventUri),
  )
  await keepOnly(
    store.versions,
    keysOf('versions', ({ cid }) => cid),
  )
  await keepOnly(
    store.pictures,
    keysOf('pictures', ({ cid }) => cid),
  )
  await keepOnly(
    store.evidence,
    keysOf('evidence', ({ key }) => key),
  )
  await keepOnly(store.people, [...hosts, ...keysOf('people', ({ did }) => did)])
  await makeUpFor(store, rows, new Set(uris))
}

/** Removes an account and all that was only its own. Gives the DIDs, URIs and CIDs that what remains refers to. */
export function forgetAccount(store: Store, did: string): Promise<Set<string>> {
  return store.write(store.everyTable, async () => {
    await store.accounts.delete(did)
    await store.graphs.delete(did)
    await store.blueskyThreads.clear()
    await store.offers.where({ recipient: did }).delete()
    for (const table of ownedTables(store)) await table.where({ account: did }).delete()

    const accounts = await store.accounts.toCollection().primaryKeys()
    await replaceHolder(store, did, [])
    for (const account of accounts) {
      await store.sealKeys
        .where({ host: account })
        .filter(({ holders }) => !holders.length)
        .modify({ holders: [account] })
    }
    for (const table of heldTables(store)) await table.filter(({ holders }) => !holders.length).delete()

    // A restored export waits for its account to sign in.
    const waiting: Record<string, object[]> = {}
    for (const table of [...heldTables(store), store.outbox, store.drafts]) waiting[table.name] = await table.toArray()
    const remaining: Belongings[] = []
    for (const owner of new Set([...accounts, ...ownersIn(waiting)])) remaining.push(await belongingsOf(store, owner))
    await keepBelongings(store, remaining)

    if ((await store.setting('account')) === did) await switchAccount(store, accounts[0])
    return mentionsIn(remaining)
  })
}
