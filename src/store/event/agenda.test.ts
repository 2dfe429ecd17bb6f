import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { EVENT } from '../../domain/records/nsids.ts'
import { agendaDays, agendaParts } from '../../domain/event/agenda.ts'
import { DAY, writeInstant } from '../../lib/time/instants.ts'
import { inCalendarOrder } from '../../lib/time/schedule.ts'
import { moments, plans, ZONES } from '../../lib/time/testing/plans.ts'
import { enterAccount } from '../account/accounts.ts'
import { Store } from '../engine/database.ts'
import { ingest } from '../engine/ingest.ts'
import { model } from '../model.ts'
import { viewAgenda, viewComing } from './views.ts'

const ME = 'did:plc:me'

afterEach(() => vi.unstubAllEnvs())

async function phoneHosting(events) {
  const store = new Store(crypto.randomUUID(), model)
  await enterAccount(store, ME)
  const updates = events.map(({ startsAt, endsAt, ...rest }, i) => {
    const value = { ...rest, name: `${i}`, startsAt: writeInstant(startsAt), endsAt: endsAt && writeInstant(endsAt) }
    return { uri: `at://${ME}/${EVENT}/${i}`, rev: '1', record: { cid: `cid ${i}`, value } }
  })
  await ingest(store, updates, 'pds', 0)
  return store
}

test('a page of what is coming, or of the past, is the start of the whole list, wherever the phone has gone since', async () => {
  const zones = fc.constantFrom(...ZONES)
  const property = fc.asyncProperty(
    plans,
    zones,
    zones,
    moments,
    fc.integer({ min: 1, max: 4 }),
    async (items, home, zone, now, limit) => {
      vi.stubEnv('TZ', home)
      const store = await phoneHosting(items.map(({ event }) => event))
      vi.stubEnv('TZ', zone)
      const today = Math.floor(now / DAY) * DAY
      const coming = await viewComing(store, ME, today, today + DAY, limit)
      const past = await viewAgenda(store, ME, { overBy: today }, -limit)
      await store.delete()

      const page = agendaParts(inCalendarOrder([...past.entries, ...coming.entries]), now)
      const whole = agendaParts(inCalendarOrder(items), now)
      // Of two events in the same position, either may come first.
      const drawn = (part) =>
        agendaDays(part.slice(0, limit), zone, now).map(([day, rows]) => [
          day,
          rows.map(({ event }) => event.allDay ?? event.startsAt),
        ])
      expect([drawn(page.coming), drawn(page.past)]).toEqual([drawn(whole.coming), drawn(whole.past)])
      expect([page.coming.length + coming.more, page.past.length + past.more]).toEqual([
        whole.coming.length,
        whole.past.length,
      ])
    },
  )
  await fc.assert(property, { numRuns: 40 })
})

test('an imported day is still among what is coming on its last evening in Honolulu', async () => {
  vi.stubEnv('TZ', 'Pacific/Honolulu')
  const store = await phoneHosting([{ startsAt: Date.parse('2027-01-10'), timezone: 'UTC', allDay: true }])
  const { entries } = await viewAgenda(store, ME, { from: Date.parse('2027-01-10T23:59-10:00') })
  expect(entries).toHaveLength(1)
})
