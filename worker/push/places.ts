import { whenHeard } from '../../src/domain/admission/decision.ts'
import type { Involvement } from '../../src/domain/notices/review.ts'
import { readEventHeads } from '../catalog/admissions.ts'
import { currentLists, type Databases } from '../desk/guest-lists.ts'
import { readDeskHeads } from '../desk/stored-desks.ts'

type Place = Pick<Involvement, 'waitlisted' | 'confirmation'>

/** Where `viewer`, or else anyone, stands at these events. A place that took no decision, as at an event that is open to all, is no news. */
export async function readPlaces(
  databases: Databases,
  uris: string[],
  viewer?: string,
): Promise<(uri: string, did: string) => Place> {
  if (!uris.length) return () => ({})
  const [heads, deskOf] = await Promise.all([readEventHeads(databases.db, uris), readDeskHeads(databases.ledger, uris)])
  const lists = await currentLists(databases, heads, deskOf, viewer)
  return (uri, did) => {
    const list = lists.get(uri)
    const standing = list?.guests.get(did)?.standing
    if (standing !== 'confirmed') return { waitlisted: standing === 'waitlisted' || undefined }
    const ruling = list?.candidates.find((guest) => guest.did === did)?.ruling
    return ruling?.outcome === 'confirmed' ? { confirmation: { at: whenHeard(ruling) || undefined } } : {}
  }
}
