import { t } from 'i18next'
import { regionOf } from '../../../domain/place/countries.ts'
import { leaveFor } from '../../../services/updates/index.ts'
import type { ConnectionKey, ConnectionRow } from '../../../store/connection/connections.ts'
import { beginConnecting } from '../../../sync/calendars/authorize.ts'
import { syncConnection } from '../../../sync/calendars/sync-calendars.ts'
import { network } from '../../../sync/device-network.ts'
import { currentFormats } from '../../../ui/display/formats.ts'
import { toast } from '../../../ui/layout/toast.ts'
import { importContext } from '../import/index.ts'

export const syncContext = () => importContext(t, currentFormats().zone, regionOf(navigator.language))

/** Tabs take turns. */
export function syncNow(key: ConnectionKey): Promise<void> {
  return navigator.locks.request('muster-calendars', async () => {
    const count = await syncConnection(network, key, syncContext())
    if (count) toast({ message: t('feeds.carried', { count, name: t(`connections.name.${key[1]}`) }) })
  })
}

/** Leaves the app for the provider's sign-in, which comes back to the connection's page. */
export async function connect(key: ConnectionKey, choices?: Partial<ConnectionRow>): Promise<void> {
  await leaveFor(new URL(await beginConnecting(network, key, choices)), 'assign')
}

/** It cannot sync until the person has signed in there again. */
export const needsSignIn = ({ tokens }: ConnectionRow, now: number): boolean =>
  !tokens || (!tokens.refresh && tokens.expiresAt <= now)
