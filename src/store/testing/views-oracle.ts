// What screens worked out from the records before there were views. The views must always say the same.
import { expect } from 'vitest'
import { can } from '../../domain/event/permissions.ts'
import { inCalendarOrder } from '../../lib/time/schedule.ts'
import { viewersOf } from '../engine/views.ts'
import { involvedEventUris } from '../event/calendar.ts'
import { eventsToKeepUp, viewAgenda, viewEvent } from '../event/views.ts'
import { viewGuests, viewHostedGuests } from '../guests/views.ts'
import { socialGraphOf, hides } from '../people/social-graph.ts'
import { eventByRecords } from './guests-oracle.ts'

const plain = (value) => JSON.parse(JSON.stringify(value ?? null))
const pick = (object, keys) => object && Object.fromEntries(keys.map((key) => [key, object[key]]))

async function expectSameGuests(store, { shown, book }, view, graph) {
  const isFollowed = (did) => graph.follows.has(did)
  for (const status of ['going', 'interested']) {
    const dids = shown.guests.flatMap((guest) => (guest.status === status && !hides(graph, guest.did) ? guest.did : []))
    const inOrder = [...dids.filter(isFollowed), ...dids.filter((did) => !isFollowed(did))]
    expect([await viewGuests(store, view, status, inOrder.length + 1), view.named[status]]).toEqual([
      inOrder,
      { count: inOrder.length, faces: inOrder.slice(0, 5) },
    ])
  }
  const { viewer, guests, counts, unnamed } = shown
  expect([counts.going - unnamed, view.answered]).toEqual([
    guests.filter(({ status }) => status === 'going').length,
    guests.filter(({ did }) => !can(did, 'host', shown)).length,
  ])
  const listed = (await viewHostedGuests(store, shown.uri, viewer)).filter(({ standing }) => standing)
  expect(plain(listed)).toEqual(can(viewer, 'checkIn', shown) ? plain(book.guests) : [])
}

async function expectSameEvent(store, uri, account, graph) {
  const [found, view] = [await eventByRecords(store, uri, account), await viewEvent(store, uri, account)]
  const { shown } = found
  const fields = Object.keys(shown ?? {}).filter((key) => key !== 'guests')
  expect(plain(pick(view, fields)), `a view differs from the records: ${uri}`).toEqual(plain(pick(shown, fields)))
  if (shown) await expectSameGuests(store, found, view, graph)
  return shown
}

/** Gives the event as the records have it, once its views have been found to agree. */
export const checkedEvent = (store, uri, account) =>
  store.read(['records'], async () =>
    (await viewersOf(store)).includes(account)
      ? expectSameEvent(store, uri, account, await socialGraphOf(store, account))
      : (await eventByRecords(store, uri, account)).shown,
  )

/** Compares every view of every account on a device. */
export const expectViewsCurrent = (store) =>
  store.read(['records'], async () => {
    const [viewers, views] = [await viewersOf(store), await store.views.toArray()]
    expect(views.filter(({ account }) => !viewers.includes(account))).toEqual([])
    const rows = [
      ...(await store.records.toArray()),
      ...(await store.outbox.toArray()),
      ...(await store.saved.toArray()),
    ]
    const uris = new Set([...rows.flatMap(({ eventUri }) => eventUri ?? []), ...views.map(({ subject }) => subject)])
    for (const account of viewers) {
      const graph = await socialGraphOf(store, account)
      const involved = new Set(await involvedEventUris(store, account))
      const keptUp = new Set(await eventsToKeepUp(store, account, -Infinity))
      expect(keptUp, 'the events that are kept up differ from the records').toEqual(involved)
      const calendar = []
      for (const uri of uris) {
        const shown = await expectSameEvent(store, uri, account, graph)
        if (!shown || !involved.has(uri)) continue
        const { host, removed, answer, saved } = shown
        const isIn = saved || (host === account && !removed) || ['going', 'interested'].includes(answer.status)
        if (isIn && (!hides(graph, host) || answer.status === 'going')) calendar.push(shown)
      }
      const lines = (events) => plain(events.map((each) => pick(each, ['uri', 'card', 'answer', 'delivery', 'counts'])))
      const { entries } = await viewAgenda(store, account, {})
      const byUri = (a, b) => a.uri.localeCompare(b.uri)
      expect(lines(entries.toSorted(byUri)), 'the agenda differs from the records').toEqual(
        lines(calendar.toSorted(byUri)),
      )
      expect(inCalendarOrder(entries)).toEqual(entries)
    }
  })
