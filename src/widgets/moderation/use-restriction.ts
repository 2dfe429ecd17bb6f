import { type Restriction, restrictionOn } from '../../domain/moderation/restrictions.ts'
import { useAccount } from '../../services/session/index.ts'
import { useStored } from '../../services/stored/index.ts'
import { Store } from '../../store/engine/database.ts'
import { useNow } from '../../ui/browser/environment.ts'

const storedRestrictions = (store: Store) => store.setting('restrictions')

/** How the operator and their labelers let an account or a record be shown. Undefined until that is read. */
export function useRestriction(subject: string): Restriction | undefined {
  const restrictions = useStored(storedRestrictions)
  const asked = { viewer: useAccount(), now: useNow() }
  return restrictions === undefined ? undefined : restrictionOn(restrictions, subject, asked)
}
