import { readDefinition } from '../../../src/domain/attest/badges.ts'
import { can } from '../../../src/domain/event/permissions.ts'
import { BADGE_DEFINITION } from '../../../src/domain/records/nsids.ts'
import { addressOf, repoOf } from '../../../src/domain/records/uris.ts'
import { ApiError } from '../../api/errors.ts'
import { askOwner } from '../../desk/ask-owner.ts'
import type { Office } from '../admin/action.ts'
import { OPERATOR } from '../ledger/owner.ts'
import { readRules } from '../ledger/rules.ts'

async function mayGive(office: Office, uri: string): Promise<boolean> {
  const { c, owner, caller } = office
  if (owner === OPERATOR || uri === owner) return true
  const { repo, collection } = addressOf(uri)
  if (collection !== BADGE_DEFINITION || repo !== repoOf(owner)) return false
  if (can(caller, 'edit', { uri: owner })) return true
  if ((await readRules(office)).some(({ aturis }) => aturis.includes(uri))) return true
  return readDefinition((await askOwner(c, uri))?.value)?.eventUri === owner
}

/**
 * An event's tickets give a place there and its owner's badges, and nothing else, although any number of events name
 * the issuer. A co-host can give only the badges that the owner has made or chosen for this event.
 */
export async function assertMayGive(office: Office, uris: string[]): Promise<void> {
  for (const uri of uris) {
    if (!(await mayGive(office, uri)))
      throw new ApiError(403, 'NotYoursToGive', `This event's tickets cannot give ${uri}`)
  }
}
