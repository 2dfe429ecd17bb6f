import type { Holdings } from '../core/discover/finder.ts'
import { addressOf, canonicalEventUri } from '../core/records/uris.ts'
import { involvedEventUris } from './calendar.ts'
import { circleOf, goingAmong, hides } from './circle.ts'
import type { Store } from './database.ts'
import { listedEvents } from './listed-events.ts'

/** All that Discover searches, for the current account. Not one transaction: a long read would hold up an RSVP. */
export async function holdingsOf(store: Store): Promise<Holdings> {
  const account = await store.setting('account')
  const circle = await circleOf(store, account)
  const cards = (await listedEvents(store, account)).filter(({ uri }) => !hides(circle, addressOf(uri).repo))
  const hosts = await store.people.bulkGet([...new Set(cards.map(({ uri }) => addressOf(uri).repo))])
  const inCalendar = new Set(await involvedEventUris(store, account))
  return {
    cards,
    hostNames: new Map(
      hosts.flatMap((host) => (host ? [[host.did, [host.displayName, host.handle].join(' ')] as const] : [])),
    ),
    follows: circle.follows,
    friendsGoing: await goingAmong(store, circle.follows),
    inCalendar,
    likedTags: [
      ...new Set(cards.filter(({ uri }) => inCalendar.has(canonicalEventUri(uri))).flatMap(({ tags }) => tags ?? [])),
    ],
  }
}
