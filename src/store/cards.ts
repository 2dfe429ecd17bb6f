import type { ChangesPage } from '../atproto/index-api.ts'
import type { EventCard } from '../core/records/card.ts'
import { addressOf, canonicalEventUri } from '../core/records/uris.ts'
import { hashOf } from '../core/text/hash.ts'
import { bySoonest, hasEnded } from '../core/time/schedule.ts'
import type { Store } from './database.ts'
import { doubtAfterCards } from './doubts.ts'
import { rememberPeople } from './people.ts'

/** Part of the stored format: 15,000 cards come to about 60 a row. */
const PACKS = 256
/** About 50,000 cards in all. Past that the soonest are kept, and search asks the index for the rest. */
const MAX_PACK = 200
const PEOPLE_AT_ONCE = 250

const packOf = (uri: string): number => hashOf(canonicalEventUri(uri)) % PACKS

export async function findCard(store: Store, eventUri: string): Promise<EventCard | undefined> {
  const pack = await store.cardPacks.get(packOf(eventUri))
  const { rkey } = addressOf(eventUri)
  return pack?.cards.find(({ uri }) => uri.endsWith(rkey) && canonicalEventUri(uri) === eventUri)
}

export const allCards = async (store: Store): Promise<EventCard[]> =>
  (await store.cardPacks.toArray()).flatMap(({ cards }) => cards)

/** Applies a page of the index's feed with its cursor, unless another tab has moved on from `askedWith`. */
export function applyChanges(store: Store, page: ChangesPage, askedWith: string | undefined, now: number) {
  return store.write(async () => {
    if ((await store.setting('feed'))?.cursor !== askedWith) return
    if (page.reset) await store.cardPacks.clear()
    const arriving = Map.groupBy(page.cards, ({ uri }) => packOf(uri))
    const leaving = new Set([...page.removed, ...page.cards.map(({ uri }) => uri)].map(canonicalEventUri))
    // A little at a time: copying it all in one task would freeze a slow phone.
    for (const id of new Set([...leaving].map(packOf))) {
      const stored = (await store.cardPacks.get(id))?.cards ?? []
      const cards = [...stored.filter(({ uri }) => !leaving.has(canonicalEventUri(uri))), ...(arriving.get(id) ?? [])]
      await store.cardPacks.put({
        id,
        cards: cards
          .filter((card) => !hasEnded(card, now))
          .toSorted(bySoonest)
          .slice(0, MAX_PACK),
      })
    }
    for (let start = 0; start < page.people.length; start += PEOPLE_AT_ONCE)
      await rememberPeople(store, page.people.slice(start, start + PEOPLE_AT_ONCE))
    await doubtAfterCards(store, page.cards)
    await store.setSetting('feed', { cursor: page.cursor, syncedAt: now })
  })
}
