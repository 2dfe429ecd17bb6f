import type { EventCard } from '../../domain/event/card.ts'
import { addressOf, canonicalEventUri } from '../../domain/records/uris.ts'
import { hashOf } from '../../lib/text/hash.ts'
import { MINUTE } from '../../lib/time/instants.ts'
import type { Store } from '../engine/database.ts'
import type { CardPack, StoredCard } from '../engine/rows.ts'

/** Part of the stored format: 15,000 cards come to about 60 a row. */
const PACKS = 256
/** About 50,000 cards in all. Past that the soonest are kept, and search asks the index for the rest. */
export const MAX_PACK = 200
/** How far the index's feed may trail the stream. After that, an event that it leaves out was left out on purpose. */
const FEED_LAG = 5 * MINUTE

export const packOf = (uri: string): number => hashOf(canonicalEventUri(uri)) % PACKS

export function cardIn(pack: CardPack | undefined, eventUri: string): StoredCard | undefined {
  const { rkey } = addressOf(eventUri)
  return pack?.cards.find(({ uri }) => uri.endsWith(rkey) && canonicalEventUri(uri) === eventUri)
}

export const findCard = async (store: Store, eventUri: string): Promise<EventCard | undefined> =>
  cardIn(await store.cardPacks.get(packOf(eventUri)), eventUri)

export const isAheadOfFeed = ({ streamedAt = -Infinity }: StoredCard, syncedAt: number) =>
  streamedAt > syncedAt - FEED_LAG

/** The earliest start from which a full pack may have left cards out. */
export const incompleteFrom = (packs: CardPack[]): number =>
  Math.min(
    ...packs.map(({ cards }) =>
      cards.length < MAX_PACK ? Infinity : (cards.at(-1)?.startsAt ?? Number.MAX_SAFE_INTEGER),
    ),
  )

/** `held` saves reading the packs again. */
export async function allCards(store: Store, held?: CardPack[]): Promise<EventCard[]> {
  const [packs, { syncedAt = 0 } = {}] = await Promise.all([held ?? store.cardPacks.toArray(), store.setting('feed')])
  return packs.flatMap(({ cards }) => cards).filter((card) => !card.provisional || isAheadOfFeed(card, syncedAt))
}
