import { useEffect, useState } from 'react'
import { useLocation, useNavigate } from 'react-router'
import { eventPath } from '../../../domain/records/paths.ts'
import { addressOf } from '../../../domain/records/uris.ts'
import { invitationFragment, keyInLink } from '../../../domain/sealed/invitation.ts'
import { sealOf } from '../../../domain/sealed/seal.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { addKeys } from '../../../store/sealed/open-sealed.ts'
import { reportFailure } from '../../../ui/layout/toast.ts'

/** A private event's link is its invitation, and so is the link to any `page` under it. */
export const invitationPath = ({ uri, value }: EventView, page = ''): string =>
  eventPath(uri) + page + invitationFragment(sealOf(value))

export async function acceptKey(host: string, key: string): Promise<void> {
  await addKeys(device, [{ host, key, opens: 'events' }])
}

/** What would be wrong with the link that was opened, should the event stay locked. */
export type LinkFlaw = 'wrongKey' | 'noKey'

/**
 * Stores the key that the address carries, and then takes it out, or the browser's history would keep it for whoever
 * comes next. `settled` is false until then.
 */
export function useKeyFromAddress(eventUri: string | undefined): { settled: boolean; flaw?: LinkFlaw } {
  const navigate = useNavigate()
  const { search, hash } = useLocation()
  const [opened, setOpened] = useState<{ eventUri: string; flaw: LinkFlaw }>()
  const isInvitation = hash.includes('#key')
  useEffect(() => {
    if (!eventUri || !isInvitation) return undefined
    const key = keyInLink(hash)
    let current = true
    Promise.resolve(key && acceptKey(addressOf(eventUri).repo, key)).then(() => {
      if (!current) return undefined
      setOpened({ eventUri, flaw: key ? 'wrongKey' : 'noKey' })
      return navigate({ search }, { replace: true, preventScrollReset: true })
    }, reportFailure)
    return () => {
      current = false
    }
  }, [eventUri, isInvitation, search, hash, navigate])
  return { settled: !isInvitation, flaw: opened?.eventUri === eventUri ? opened?.flaw : undefined }
}
