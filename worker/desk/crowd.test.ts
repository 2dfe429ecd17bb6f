import { expect, it } from 'vitest'
import { sharedIndex } from '../testing/index-under-test.ts'
import { visitors } from './testing/desk-under-test.ts'

const shared = sharedIndex()

it('gives 200 places to the first 200 of 300 people who answer together', async () => {
  const { sandbox, index } = shared
  const [owner, ...crowd] = await visitors(sandbox, index, 301)
  const event = await owner.host({ entry: 'free', capacity: 200, waitlist: true })
  await expect.poll(() => owner.desk(event)).toMatchObject({ automatic: true })
  await Promise.all(crowd.map(({ answer }) => answer(event)))

  const arrivals = async () => (await index.ask('getGuests', { eventUri: event.uri, limit: 1000 })).rsvps
  await expect.poll(arrivals).toHaveLength(300)
  await expect.poll(() => index.sql('SELECT * FROM rounds_due')).toEqual([])
  const { entries, placesLeft } = await owner.desk(event)
  expect([entries.map(({ value }) => value.outcome), placesLeft]).toEqual([Array(200).fill('confirmed'), 0])
  const given = new Set(entries.map(({ guest }) => guest))
  const { seated, waiting } = Object.groupBy(await arrivals(), ({ did }) => (given.has(did) ? 'seated' : 'waiting'))
  expect([seated.length, seated.at(-1).seenAt <= waiting[0].seenAt]).toEqual([200, true])
})
