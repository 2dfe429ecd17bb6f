import { expect } from 'vitest'
import { EVENT, RSVP } from '../../src/domain/records/nsids.ts'
import { FeedReader } from './feed-reader.ts'

/**
 * Waits until the mirror, the list, search, the counts and the feed all say what the accounts' PDS says. It expects
 * plain data: listed future events called "Gathering", and from each person at most one RSVP to each.
 */
export async function expectIndexToEqualPds(index, accounts, device = new FeedReader(index)) {
  const listed = async (collection) => (await Promise.all(accounts.map((account) => account.list(collection)))).flat()
  const [events, rsvps] = [await listed(EVENT), await listed(RSVP)]
  const going = (uri) =>
    rsvps.filter(({ value }) => value.subject.uri === uri && value.status.endsWith('#going')).length
  const expected = events.map(({ uri, cid }) => `${uri} ${cid} ${going(uri)}`).toSorted()
  const isOurs = (line) => accounts.some(({ did }) => line.startsWith(`at://${did}/`))
  const lines = (items, describe) => items.map(describe).filter(isOurs).toSorted()
  const ofViews = (views) => lines(views, ({ uri, cid, rsvpCounts }) => `${uri} ${cid} ${rsvpCounts.going}`)
  const version = ({ uri, cid }) => `${uri} ${cid}`

  await expect.poll(async () => ofViews(await index.all('listEvents')), { interval: 200 }).toEqual(expected)
  await expect
    .poll(async () => lines(await index.sql('SELECT uri, cid FROM records WHERE cid IS NOT NULL'), version))
    .toEqual(lines([...events, ...rsvps], version))
  expect(ofViews(await index.all('searchEvents', { q: 'gathering' }))).toEqual(expected)
  await device.catchUp()
  expect(lines([...device.cards.values()], (card) => `${version(card)} ${card.going ?? 0}`)).toEqual(expected)
}
