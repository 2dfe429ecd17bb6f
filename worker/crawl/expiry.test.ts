import { expect, it } from 'vitest'
import { EVENT, RSVP } from '../../src/domain/records/nsids.ts'
import { sharedSandbox, startIndex } from '../testing/index-under-test.ts'
import { anEvent, anRsvp, inDays, newEvents } from '../testing/records.ts'

const sandbox = sharedSandbox()
const KEPT = ['Long run', 'Postponed', 'Recent', 'Undated', 'Upcoming']

it('drops events that ended before KEEP_PAST_DAYS, keeps them out, and brings them back when it is lifted', async () => {
  const host = await sandbox.createAccount()
  await host.createMany(newEvents(Array.from({ length: 200 }, () => anEvent('Old', { startsAt: inDays(-400) }))))
  const old = await host.put(EVENT, anEvent('Old', { startsAt: inDays(-31) }))
  await host.put(RSVP, anRsvp(old))
  await host.createMany(
    newEvents([
      anEvent('Long run', { startsAt: inDays(-400), endsAt: inDays(-1) }),
      anEvent('Postponed', { startsAt: inDays(-400), status: `${EVENT}#postponed` }),
      anEvent('Recent', { startsAt: inDays(-29) }),
      anEvent('Undated', { startsAt: undefined }),
      anEvent('Upcoming'),
    ]),
  )
  const index = await startIndex(sandbox, { JETSTREAM_URLS: '' })
  const column = async (query) => (await index.sql(query)).map(({ name }) => name)
  const shown = () => column(`SELECT DISTINCT brief ->> 'name' AS name FROM events ORDER BY 1`)
  const mirrored = () => column(`SELECT value ->> 'name' AS name FROM records WHERE NOT is_rsvp ORDER BY 1`)
  const compareAgain = async () => {
    await index.sql('UPDATE accounts SET due_at = 0')
    await index.idle()
  }
  expect(await shown()).toContain('Old')

  // The account is not due, so this is the sweep's doing.
  await index.restart({ KEEP_PAST_DAYS: '30' })
  await expect.poll(shown).toEqual(KEPT)
  expect(await mirrored()).toEqual(KEPT)
  expect(await index.names('searchEvents', { q: 'old', start: inDays(-500) })).toEqual([])

  await compareAgain()
  expect(await mirrored()).toEqual(KEPT)

  await index.restart({ KEEP_PAST_DAYS: '' })
  await compareAgain()
  expect((await index.event(old.uri)).rsvpCounts.going).toBe(1)
})
