import { type DeskView, getDesks, putDeskEntries } from '../../atproto/api/desk-api.ts'
import { getQueuePlace } from '../../atproto/api/guests-api.ts'
import { erasedName, MAX_DESKS_PER_CALL, nameAtDesk } from '../../domain/admission/desk.ts'
import { offerOf } from '../../domain/attest/read-offer.ts'
import { can, roleOf } from '../../domain/event/permissions.ts'
import { SEALED_ANSWER } from '../../domain/records/nsids.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { chunksOf } from '../../lib/chunks.ts'
import { compact, sameJson } from '../../lib/json.ts'
import { currentAccount, rowsSeenBy } from '../../store/account/access.ts'
import { applyDeskReading, forgetOthersEntries } from '../../store/admission/apply-desk.ts'
import { hasDeskBusiness } from '../../store/admission/desk-state.ts'
import { holdOffer } from '../../store/badge/claims.ts'
import type { Store } from '../../store/engine/database.ts'
import { answersBy, answersInForm } from '../../store/event/event-rows.ts'
import type { EventView } from '../../store/event/event-view.ts'
import { viewEvent } from '../../store/event/views.ts'
import { prevailingRows } from '../../store/outbox/overlay.ts'
import type { Network } from '../network.ts'
import { vaultAs } from '../session/vault.ts'
import { type Desk, deskOf, readEntry } from './desk-entries.ts'

/** One desk, with all its pages. */
interface Reading {
  event: EventView
  desk: Desk
  cursor?: string
  pages: DeskView[]
}

/** An event's desks. One that is sealed is named to the Worker only if it has been public. */
async function desksOf(store: Store, { uri, viewer, value }: EventView): Promise<Desk[]> {
  const seal = sealOf(value)
  const hasKeys = (await store.sealKeys.count()) > 0
  const answers = hasKeys ? await rowsSeenBy(store, viewer, await answersInForm(store, uri, SEALED_ANSWER)) : []
  const keys = [...(seal?.answerKeys ?? []), ...answers.flatMap(({ openedWith }) => openedWith ?? [])]
  return Promise.all(
    [...new Set([...(!seal || seal.wasPublic ? [undefined] : []), ...keys])].map((key) => deskOf(uri, key)),
  )
}

async function readToTheEnd(network: Network, account: string, readings: Reading[]): Promise<void> {
  for (let open = readings; open.length; open = open.filter(({ pages }) => pages.at(-1)?.more)) {
    for (const some of chunksOf(open, () => 1, MAX_DESKS_PER_CALL)) {
      const requests = some.map(({ desk, cursor, pages }) => ({
        ...desk.address,
        cursor: pages.at(-1)?.cursor ?? cursor,
      }))
      const views = await getDesks(vaultAs(network, account), requests)
      for (const [i, view] of views.entries()) some[i]?.pages.push(view)
    }
  }
}

/** The Worker cannot read a sealed event's co-hosts, so its owner tells each desk whom to let in. */
async function tellOfStaff(network: Network, { event, desk: { sealed, address }, pages: [view] }: Reading) {
  if (!sealed || view?.role !== 'owner' || event.delivery) return
  const staff = await Promise.all(
    event.hosts.map(async ({ did, role }) => ({ name: await nameAtDesk(sealed.secret, did), role })),
  )
  const byName = (all: typeof staff) => Object.fromEntries(all.map(({ name, role }) => [name, role]))
  if (!sameJson(byName(staff), byName(view.staff ?? [])))
    await putDeskEntries(vaultAs(network, event.viewer), { ...address, entries: [], staff })
}

/** Those among the people whom the device knows at the event. */
async function erasedAmong(store: Store, { uri, viewer }: EventView): Promise<Map<string, string>> {
  const rows = await store.records.where({ eventUri: uri }).toArray()
  const dids = new Set([viewer, ...rows.map(({ did, recipient }) => recipient ?? did)])
  return new Map(await Promise.all([...dids].map(async (did) => [await erasedName(uri, did), did] as const)))
}

async function storeReadings(
  store: Store,
  event: EventView,
  readings: Reading[],
  asked: { at: number; answerCid: string },
) {
  const { uri: eventUri, viewer: account } = event
  const entries = readings.flatMap(({ desk, pages }) =>
    pages.flatMap((page) => page.entries.map((entry) => ({ desk, entry }))),
  )
  const erased = entries.some(({ entry }) => entry.guest.startsWith('erased:'))
    ? await erasedAmong(store, event)
    : undefined
  const updates = await Promise.all(entries.map(({ desk, entry }) => readEntry(desk, entry, erased)))
  const open = event.event.sealed ? undefined : readings.find(({ desk }) => !desk.sealed)?.pages.at(-1)
  const { automatic, placesLeft, admission, signed } = open ?? {}
  await applyDeskReading(store, {
    row: {
      account,
      eventUri,
      readAt: asked.at,
      role: roleOf(account, event),
      cursors: Object.fromEntries(readings.map(({ desk, pages }) => [desk.id, pages.at(-1)?.cursor ?? ''])),
      word: compact({
        automatic,
        placesLeft,
        own: admission && { ...admission, overbooked: admission.overbooked || undefined, answerCid: asked.answerCid },
      }),
    },
    askedAt: asked.at,
    updates: updates.filter((update) => update !== undefined),
    whole: readings.filter(({ pages }) => pages.some(({ reset }) => reset)).map(({ desk }) => desk.id),
  })
  const offer = signed && offerOf(account, signed)
  if (offer && !(await store.offers.get([account, eventUri]))) await holdOffer(store, offer, false)
}

/** Fetches, for one account, the decisions and replies of some events and where it stands at each. */
export function refreshDesks(network: Network, account: string, events: EventView[]): Promise<void> {
  const { store } = network
  return navigator.locks.request(`${store.name}-desks`, async () => {
    const at = network.now()
    const planned = events.map(async (event) => {
      const [known, answers] = await Promise.all([
        store.desks.get([account, event.uri]),
        answersBy(store, event.uri, account),
      ])
      const cursors = known?.role === roleOf(account, event) ? known?.cursors : undefined
      const readings = (await desksOf(store, event)).map(
        (desk): Reading => ({ event, desk, cursor: cursors?.[desk.id], pages: [] }),
      )
      return { event, readings, answerCid: prevailingRows(answers)[0]?.cid ?? '' }
    })
    const all = await Promise.all(planned)
    await readToTheEnd(
      network,
      account,
      all.flatMap(({ readings }) => readings),
    )
    for (const { event, readings, answerCid } of all) {
      await storeReadings(store, event, readings, { at, answerCid })
      for (const reading of readings) await tellOfStaff(network, reading)
    }
  })
}

/** Ends a former co-host's access to what is already on their device. */
export async function noteRoleLost(store: Store, event: EventView): Promise<void> {
  const known = await store.desks.get([event.viewer, event.uri])
  if (!known?.role || known.role === roleOf(event.viewer, event) || !event.value) return
  await forgetOthersEntries(store, event.uri)
  await store.write(['desks'], () => store.desks.delete([event.viewer, event.uri]))
}

/** Brings one event's admissions up to date for the current account. Throws if the Worker cannot be asked. */
export async function refreshDesk(network: Network, eventUri: string): Promise<void> {
  const { store, index, now } = network
  const account = await currentAccount(store)
  const event = await viewEvent(store, eventUri, account)
  if (!event) return
  await noteRoleLost(store, event)
  if (hasDeskBusiness(event) || can(account, 'checkIn', event)) return refreshDesks(network, account, [event])
  if (event.event.sealed || event.terms?.capacity === undefined) return
  const { placesLeft } = await getQueuePlace(index, { eventUri })
  await applyDeskReading(store, {
    row: { account, eventUri, word: { placesLeft } },
    askedAt: now(),
    updates: [],
    whole: [],
  })
}
