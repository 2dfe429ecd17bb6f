import { useEffect, useState } from 'react'
import { useLocation, useNavigate } from 'react-router'
import { eventPath } from '../../core/records/paths.ts'
import { invitationFragment, keyInLink } from '../../core/sealed/invitation.ts'
import { sealOf } from '../../core/sealed/seal.ts'
import { device } from '../../store/device.ts'
import { addKeys } from '../../store/sealed/keys.ts'
import { openSealed } from '../../store/sealed/open-sealed.ts'
import type { ShownEvent } from '../../store/shown-event.ts'
import { share } from '../../ui/share.ts'
import { reportFailure } from '../../ui/toast.ts'

/** A private event's link is its invitation. Its name stays out of what the share sheet passes on. */
export const shareEvent = ({ uri, event, value }: ShownEvent): Promise<void> =>
  share(event.sealed ? '' : event.name, eventPath(uri) + invitationFragment(sealOf(value)))

export async function acceptKey(host: string, key: string): Promise<void> {
  await addKeys(device, [{ host, key, opens: 'events' }])
  await openSealed(device)
}

/** Keeps the key that the address carries, if it has one. False until that is done. */
export function useKeyFromAddress(host: string | undefined): boolean {
  const key = keyInLink(useLocation().hash)
  const [kept, setKept] = useState<string>()
  useEffect(() => {
    if (host && key) acceptKey(host, key).then(() => setKept(host + key), reportFailure)
  }, [host, key])
  return !key || kept === host + key
}

/**
 * Puts the event's present key in the address, so that copying the address is as good as sharing. A host who has made
 * it public loses the old key from there: it would open the answers that were given in private.
 */
export function useKeyInAddress({ value, locked }: ShownEvent, hosting: boolean): void {
  const navigate = useNavigate()
  const fragment = locked ? '' : invitationFragment(sealOf(value))
  useEffect(() => {
    const isStale = fragment ? fragment !== location.hash : hosting && !!keyInLink(location.hash)
    if (isStale) void navigate({ hash: fragment }, { replace: true, preventScrollReset: true })
  }, [fragment, hosting, navigate])
}
