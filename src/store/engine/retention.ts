// Which records a device wants. The stream, pruning, exports and signing out all go by this.
import { Dexie } from 'dexie'
import { can, readCoHosts } from '../../domain/event/permissions.ts'
import type { Interest } from '../../domain/records/declaration.ts'
import { isEventForm, isRsvpForm, RSVP_FORMS } from '../../domain/records/registry.ts'
import { addressOf, sealedUri, withoutFragment } from '../../domain/records/uris.ts'
import type { Store } from './database.ts'
import { isLive, recordsOf } from './records.ts'
import type { RecordRow } from './rows.ts'

/** For each reason to want a record, the subjects or authors that it holds for. */
export type Interests = Record<Interest | 'own', ReadonlySet<string>>

const subjectOf = ({ uri, eventUri = uri }: RecordRow): string => withoutFragment(eventUri)

/** The interests of some accounts, which keep these subjects. Their guests, and the events that they co-host, are looked for among `rows`. */
export function interestsOf(accounts: string[], subjects: Iterable<string>, rows: RecordRow[], follows: string[] = []) {
  const subject = new Set(subjects)
  const events = rows.filter((row) => isEventForm(row.collection) && isLive(row))
  const coHosts = new Map(events.map(({ eventUri, value }) => [eventUri, readCoHosts(value)]))
  const isHosted = ({ eventUri: uri = '' }: RecordRow) =>
    accounts.some((did) => can(did, 'checkIn', { uri, hosts: coHosts.get(uri) }))
  return {
    own: new Set(accounts),
    subject,
    host: new Set([...subject].map((uri) => addressOf(uri).repo)),
    guest: new Set(rows.filter(isHosted).map(({ did }) => did)),
    follow: new Set(follows),
  } satisfies Interests
}

/** `needed` by an account's own calendar or door, or only `spare`: worth having while there is room. */
export function wantOf({ model }: Store, row: RecordRow, interests: Interests): 'needed' | 'spare' | undefined {
  const { wantedFor = [] } = model.registry.of(row.uri) ?? {}
  const reasons = wantedFor.filter((reason) => interests[reason].has(reason === 'subject' ? subjectOf(row) : row.did))
  const isOwn = interests.own.has(row.did) || interests.own.has(row.recipient ?? '')
  if (isOwn || reasons.includes('subject') || reasons.includes('guest')) return 'needed'
  return reasons.length ? 'spare' : undefined
}

export const followedHere = async (store: Store): Promise<string[]> =>
  (await store.graphs.toArray()).flatMap(({ follows }) => follows)

/** Those of the stream's new rows that nobody here wants. Of the history it reads only keys. */
export async function unwantedAmong(store: Store, rows: RecordRow[]): Promise<RecordRow[]> {
  const { registry, projections } = store.model
  const accounts = await store.accounts.toCollection().primaryKeys()
  const retained = await Promise.all(
    projections.map(({ retains = '' }) =>
      store.views.where(':id').between([retains], [retains, Dexie.maxKey]).primaryKeys(),
    ),
  )
  // Such as the events on a profile, whose counts move while it is on show.
  const lookedUp = (await store.records.bulkGet(rows.map(subjectOf))).flatMap((row) => (isLive(row) ? row.uri : []))
  const subjects = [
    ...lookedUp,
    ...(await store.guestLists.toCollection().primaryKeys()),
    ...retained.flat().map(([, , subject]) => subject),
    ...rows.map(subjectOf).filter((uri) => accounts.includes(addressOf(uri).repo)),
  ]
  const mayBeGuests = rows.filter(({ uri }) => registry.of(uri)?.wantedFor.includes('guest'))
  const theirs = await Promise.all(mayBeGuests.map(({ did }) => recordsOf(store, did, RSVP_FORMS)))
  const answers = [...rows.filter(({ collection }) => isRsvpForm(collection)), ...theirs.flat()]
  const answered = theirs.flat().flatMap(({ eventUri }) => (eventUri ? [eventUri, sealedUri(eventUri)] : []))
  const events = (await store.records.bulkGet(answered)).filter((row) => row !== undefined)
  const interests = interestsOf(accounts, subjects, [...answers, ...events], await followedHere(store))
  return rows.filter((row) => !wantOf(store, row, interests))
}
