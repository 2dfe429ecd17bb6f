import { PUBLIC_RSVP_FORMS } from '../core/declarations/registry.ts'
import { heldBy } from './access.ts'
import type { Store } from './database.ts'
import { prevailingRows } from './overlay.ts'

/** The people who matter to one account. */
export interface Circle {
  follows: Set<string>
  blocked: Set<string>
  muted: Set<string>
}

export async function circleOf(store: Store, account = ''): Promise<Circle> {
  const [graph, mutes] = await Promise.all([store.graphs.get(account), store.mutes.toArray()])
  const muted = heldBy(account, mutes).map(({ did }) => did)
  return { follows: new Set(graph?.follows), blocked: new Set(graph?.blocks), muted: new Set(muted) }
}

export const hides = (circle: Circle | undefined, did: string): boolean =>
  !!circle && (circle.blocked.has(did) || circle.muted.has(did))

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
