import { ANSWER_COPIES, EVENT_COPIES, isEventCopy } from '../core/records/collections.ts'
import { readEvent } from '../core/records/event.ts'
import { addressOf, canonicalEventUri } from '../core/records/uris.ts'
import { bySoonest } from '../core/time/schedule.ts'
import { heldBy } from './access.ts'
import { allCards } from './cards.ts'
import { recordsOf } from './confirmed.ts'
import type { Store } from './database.ts'
import { intentsOf, isAboutEvent, isEdit } from './outbox.ts'
import { rsvpRows } from './overlay.ts'
import { type ShownEvent, showEvent } from './shown-event.ts'

/** Every event that the account has saved, hosts, has answered or has an unsent change for. */
export async function involvedEventUris(store: Store, account = ''): Promise<string[]> {
  const [saved, rows, intents] = await Promise.all([
    store.saved.toArray(),
    recordsOf(store, account, [...EVENT_COPIES, ...ANSWER_COPIES]),
    intentsOf(store, account),
  ])
  const hosted = rows.filter((row) => isEventCopy(row.collection) && !row.deleted)
  return [
    ...new Set(
      [...heldBy(account, saved), ...hosted, ...rsvpRows(rows), ...intents.filter(isAboutEvent)].flatMap(
        ({ eventUri }) => eventUri ?? [],
      ),
    ),
  ]
}

/** Whether the account has answered an event that the device has yet to look up. */
export async function awaitsEvents(store: Store, account: string): Promise<boolean> {
  return (await store.guestLists.bulkGet(await involvedEventUris(store, account))).includes(undefined)
}

async function showAll(store: Store, uris: string[], account: string | undefined): Promise<ShownEvent[]> {
  const shown = await Promise.all(uris.map((uri) => showEvent(store, uri, account, { inList: true })))
  return shown.filter((each) => each !== undefined).toSorted((a, b) => bySoonest(a.event, b.event))
}

/** What the account hosts, attends, is interested in or has saved, soonest first. */
export function calendarOf(store: Store, account: string | undefined): Promise<ShownEvent[]> {
  return store.read(async () =>
    (await showAll(store, await involvedEventUris(store, account), account)).filter(
      ({ host, removed, answer, saved }) =>
        saved || (host === account && !removed) || answer.status === 'going' || answer.status === 'interested',
    ),
  )
}

/** Someone's events, soonest first. Their unlisted ones show only to themselves, and sealed ones to whoever has the key. */
export function hostedBy(store: Store, did: string, account: string | undefined): Promise<ShownEvent[]> {
  return store.read(async () => {
    const rows = await recordsOf(store, did, EVENT_COPIES)
    const unsent = did === account ? (await intentsOf(store, did)).filter(isEdit) : []
    const carded = (await allCards(store)).filter(({ uri }) => addressOf(uri).repo === did)
    const uris = new Set([
      ...carded.map(({ uri }) => canonicalEventUri(uri)),
      ...[...rows, ...unsent].flatMap(({ eventUri }) => eventUri ?? []),
    ])
    return (await showAll(store, [...uris], account)).filter(
      ({ host, removed, event }) => host === did && !removed && (event.listed || !!event.sealed || did === account),
    )
  })
}

/** The talks of a conference, soonest first. Only its own host can add to its programme. */
export function talksOf(store: Store, conferenceUri: string, account: string | undefined): Promise<ShownEvent[]> {
  return store.read(async () => {
    const host = addressOf(conferenceUri).repo
    const rows = (await recordsOf(store, host, EVENT_COPIES)).filter(
      ({ value }) => readEvent(value)?.parent === conferenceUri,
    )
    const cards = (await allCards(store)).filter(
      ({ uri, parent }) => parent === conferenceUri && addressOf(uri).repo === host,
    )
    const uris = new Set([...rows, ...cards].map(({ uri }) => canonicalEventUri(uri)))
    return (await showAll(store, [...uris], account)).filter(({ removed }) => !removed)
  })
}
