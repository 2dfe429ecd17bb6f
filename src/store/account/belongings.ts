import { withoutFragment } from '../../domain/records/uris.ts'
import { arrayOf, compact, objectOf, textOf } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import { interestsOf, wantOf } from '../engine/retention.ts'
import type { Held, RecordRow } from '../engine/rows.ts'
import { intentsOf } from '../outbox/outbox.ts'
import { picturesInUse, urisKeptFor, versionsInUse } from '../quota/in-use.ts'
import { heldBy, holdsKey, readableRows, versionsSeenWith } from './access.ts'

/** Every DID, AT URI and CID that is written anywhere in the rows. */
export function mentionsIn(rows: unknown): Set<string> {
  const text = JSON.stringify(rows)
  return new Set(
    [/did:\w+:[\w.:%-]+/g, /at:\/\/[^"\s#]+/g, /\bbaf\w+/g].flatMap((pattern) => text.match(pattern) ?? []),
  )
}

/** The accounts that some rows belong to, whether or not they are signed in. */
export function ownersIn({ graphs = [], ...others }: Record<string, object[]>): string[] {
  const named = Object.values(others)
    .flat()
    .map(objectOf)
    .flatMap(({ account, holders }) => [account, ...arrayOf(holders)])
  return [...new Set([...graphs.map((row) => objectOf(row).did), ...named].flatMap((did) => textOf(did) || []))]
}

/** Its own records, those addressed to it, those of the events that it keeps or has a key to, and its guests' pass keys. */
async function recordsFor(store: Store, account: string, kept: Set<string>): Promise<RecordRow[]> {
  const rows = await readableRows(store, account, await store.records.toArray())
  const opened = rows.flatMap(({ openedWith, eventUri }) => (openedWith && eventUri ? withoutFragment(eventUri) : []))
  const interests = interestsOf([account], [...kept, ...opened], rows)
  return rows.filter((row) => row.openedWith ?? wantOf(store, row, interests) === 'needed')
}

/** A piece of evidence names further ones, as a proof does its signer's DID document. */
async function evidenceFor(store: Store, mentioned: Set<string>) {
  const all = await store.evidence.toArray()
  const about = (ids: Set<string>) => all.filter(({ key }) => ids.has(key.slice(key.indexOf(' ') + 1)))
  return about(new Set([...mentioned, ...mentionsIn(about(mentioned))]))
}

/**
 * The rows that are one account's, by table, with no trace of another. An export is made of these, and a sign-out
 * keeps only those of the accounts that remain. Call it inside a transaction.
 */
export async function belongingsOf(store: Store, account: string) {
  const alone = <Row extends Held>(rows: Row[]) => rows.map((row) => ({ ...row, holders: [account] }))
  const kept = new Set(await urisKeptFor(store, account))
  const records = await recordsFor(store, account, kept)
  const saved = alone(heldBy(account, await store.saved.toArray()))
  const outbox = await intentsOf(store, account)
  const drafts = await store.drafts.where({ account }).toArray()
  const versions = versionsSeenWith(records, await store.versions.toArray())
  const ownRows = records.filter(({ did }) => did === account)
  const rows = {
    records,
    saved,
    outbox,
    drafts,
    versions: versionsInUse(versions, saved, ownRows, outbox),
    mutes: alone(heldBy(account, await store.mutes.toArray())),
    sealKeys: alone(await store.sealKeys.filter((key) => holdsKey(account, key)).toArray()),
    graphs: await store.graphs.where({ did: account }).toArray(),
    offers: await store.offers.where({ recipient: account }).toArray(),
    doors: await store.doors.where({ account }).toArray(),
    notices: await store.notices.where({ account }).toArray(),
    feeds: await store.feeds.where({ account }).toArray(),
    feedEntries: await store.feedEntries.where({ account }).toArray(),
  }
  const mentioned = mentionsIn([account, rows])
  const events = new Set([...kept, ...records.flatMap(({ eventUri }) => eventUri ?? [])])
  const lists = await store.guestLists.filter(({ eventUri }) => events.has(eventUri)).toArray()
  const pictures = await store.pictures.bulkGet([...picturesInUse(records, outbox, drafts)])
  return {
    ...rows,
    // The key that was searched for may be another account's.
    guestLists: lists.map((list) => compact({ ...list, search: undefined })),
    pictures: pictures.filter((picture) => picture !== undefined),
    people: await store.people.filter(({ did }) => mentioned.has(did)).toArray(),
    evidence: await evidenceFor(store, mentioned),
  }
}

export type Belongings = Awaited<ReturnType<typeof belongingsOf>>
