import type { ChangesPage } from '../atproto/index-api.ts'
import type { EventCard } from '../core/records/card.ts'
import { canonicalEventUri } from '../core/records/uris.ts'
import { hashOf } from '../core/text/hash.ts'
import { hasEnded } from '../core/time/schedule.ts'
import type { Store } from './database.ts'
import { rememberPeople } from './people.ts'

/** Part of the stored format: 15,000 cards come to about 235 a row. */
const PACKS = 64

const packOf = (uri: string): number => hashOf(canonicalEventUri(uri)) % PACKS

export async function findCard(store: Store, eventUri: string): Promise<EventCard | undefined> {
  const pack = await store.cardPacks.get(packOf(eventUri))
  return pack?.cards.find(({ uri }) => canonicalEventUri(uri) === eventUri)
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
    const ids = [...new Set([...leaving].map(packOf))]
    const stored = await store.cardPacks.bulkGet(ids)
    const packs = ids.map((id, i) => {
      const staying = (stored[i]?.cards ?? []).filter(({ uri }) => !leaving.has(canonicalEventUri(uri)))
      return { id, cards: [...staying, ...(arriving.get(id) ?? [])].filter((card) => !hasEnded(card, now)) }
    })
    if (packs.length) await store.cardPacks.bulkPut(packs)
    await rememberPeople(store, page.people)
    await store.setSetting('feed', { cursor: page.cursor, syncedAt: now })
  })
}
