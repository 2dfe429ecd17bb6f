import { PUBLIC_RSVP_FORMS } from '../../domain/records/registry.ts'
import { heldBy } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import { prevailingRows } from '../outbox/overlay.ts'

/** The people who matter to one account. */
export interface SocialGraph {
  follows: Set<string>
  blocked: Set<string>
  muted: Set<string>
}

export async function socialGraphOf(store: Store, account = ''): Promise<SocialGraph> {
  const [graph, mutes] = await Promise.all([store.graphs.get(account), store.mutes.toArray()])
  const muted = heldBy(account, mutes).map(({ did }) => did)
  return { follows: new Set(graph?.follows), blocked: new Set(graph?.blocks), muted: new Set(muted) }
}

export const hides = (graph: SocialGraph | undefined, did: string): boolean =>
  !!graph && (graph.blocked.has(did) || graph.muted.has(did))

/** Who among `dids` is going to each event, by its canonical URI. */
export async function goingAmong(store: Store, dids: Set<string>): Promise<Map<string, string[]>> {
  if (!dids.size) return new Map()
  const rows = (await store.records.where('collection').anyOf(PUBLIC_RSVP_FORMS).toArray()).filter(({ did }) =>
    dids.has(did),
  )
  const going = [...Map.groupBy(rows, ({ eventUri = '' }) => eventUri)].map(([eventUri, answers]) => {
    const people = prevailingRows(answers).filter(({ status }) => status === 'going')
    return [eventUri, people.map(({ did }) => did)] as const
  })
  return new Map(going.filter(([, people]) => people.length))
}
