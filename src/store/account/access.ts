// Who may see what. Accounts on one device share its rows, so whatever shows or exports a row asks here first.
import { can, type CoHost } from '../../domain/event/permissions.ts'
import { DECISION } from '../../domain/records/nsids.ts'
import { registry } from '../../domain/records/registry.ts'
import { addressOf, withoutFragment } from '../../domain/records/uris.ts'
import { discretionOf } from '../../domain/rsvp/discreet.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { compact } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { Held, RecordRow, SealKeyRow, VersionRow } from '../engine/rows.ts'
import { copiesAndAnswersBy, hostedEvent } from '../event/event-rows.ts'

/** The current account. It is empty while nobody is signed in, and what is made then goes to the next who does. */
export const currentAccount = async (store: Store): Promise<string> => (await store.setting('account')) ?? ''

export const holds = (account: string, row: Held | undefined): boolean => !!row?.holders.includes(account)

export const holdsKey = (account: string, key: SealKeyRow): boolean => key.host === account || holds(account, key)

export const heldBy = <Row extends Held>(account: string, rows: Row[]): Row[] =>
  rows.filter((row) => holds(account, row))

const hostOf = ({ eventUri, did }: RecordRow): string => (eventUri ? addressOf(eventUri).repo : did)

/** The Worker shows these only to their author, and to their recipient or the event's hosts. */
export const isConfidential = ({ uri }: RecordRow): boolean => registry.of(uri)?.storage === 'server'

function maySee(account: string, row: RecordRow, keys: Set<string>, coHosts: Map<string, CoHost[]>): boolean {
  const uri = withoutFragment(row.eventUri ?? row.uri)
  const event = { uri, hosts: coHosts.get(uri) }
  if (row.openedWith) return can(account, 'readSealed', event) || keys.has(row.openedWith)
  if (!isConfidential(row) || row.did === account) return true
  if (row.recipient) return row.recipient === account
  if (row.collection === DECISION) return can(account, 'checkIn', event)
  return can(account, 'manageGuests', event) && discretionOf(row.value ?? {}) !== 'anonymous'
}

/** Those of the rows that the account may read: a sealed one with its key, a confidential one as its guest or host. */
export async function readableRows(store: Store, account: string, rows: RecordRow[]): Promise<RecordRow[]> {
  const hosts = [...new Set(rows.filter(({ openedWith }) => openedWith).map(hostOf))]
  const ring = hosts.length ? await store.sealKeys.where('host').anyOf(hosts).toArray() : []
  const keys = new Set(heldBy(account, ring).map(({ key }) => key))
  const others = rows.filter((row) => isConfidential(row) && row.did !== account && hostOf(row) !== account)
  const coHosts = new Map<string, CoHost[]>()
  for (const uri of new Set(others.flatMap(({ eventUri }) => eventUri ?? [])))
    coHosts.set(uri, (await hostedEvent(store, uri)).hosts)
  return rows.filter((row) => maySee(account, row, keys, coHosts))
}

/** A sealed record as it would be had nobody opened it. */
function shut(row: RecordRow): RecordRow {
  const { unopened = 'locked', envelope = compact({ audience: sealOf(row.value)?.audience }) } = row
  return compact({
    ...row,
    value: undefined,
    picture: undefined,
    pictures: undefined,
    openedWith: undefined,
    unopened,
    envelope,
  })
}

/** The rows as they would be on a device that only this account used. */
export async function rowsSeenBy(store: Store, account: string, rows: RecordRow[]): Promise<RecordRow[]> {
  const readable = new Set(await readableRows(store, account, rows))
  return rows.flatMap((row) => {
    if (readable.has(row)) return row
    // Without the key, nothing ties someone else's answer or note to its event.
    return row.openedWith && (registry.of(row.uri)?.opensWith === 'events' || row.did === account) ? shut(row) : []
  })
}

/** An event's copies and the account's own answers to it, as the account sees them. */
export const rowsAbout = async (store: Store, eventUri: string, account = ''): Promise<RecordRow[]> =>
  rowsSeenBy(store, account, await copiesAndAnswersBy(store, eventUri, account))

/** The same with everyone's answers, which is slow for a large event. */
export const allRowsAbout = async (store: Store, eventUri: string, account: string): Promise<RecordRow[]> =>
  rowsSeenBy(store, account, await store.records.where({ eventUri }).toArray())

/** Earlier versions of a sealed event go with the record, which must be among the rows that the account sees. */
export function versionsSeenWith(seen: RecordRow[], versions: VersionRow[]): VersionRow[] {
  const opened = new Set(seen.filter(({ openedWith }) => openedWith).map(({ uri }) => uri))
  return versions.filter(({ uri, event }) => !event.sealed || opened.has(uri))
}
