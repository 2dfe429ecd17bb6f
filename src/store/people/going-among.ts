import { PUBLIC_RSVP_FORMS } from '../../domain/records/registry.ts'
import type { Store } from '../engine/database.ts'
import { prevailingRows } from '../outbox/overlay.ts'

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
