import { t } from 'i18next'
import type { Provider } from '../../../domain/connection/providers.ts'
import { regionOf } from '../../../domain/place/countries.ts'
import { leaveFor } from '../../../services/updates/index.ts'
import type { ConnectionKey, ConnectionRow } from '../../../store/connection/connections.ts'
import { beginConnecting } from '../../../sync/calendars/authorize.ts'
import { syncConnection } from '../../../sync/calendars/sync-calendars.ts'
import { network } from '../../../sync/device-network.ts'
import { currentFormats, type Formats } from '../../../ui/display/formats.ts'
import { toast } from '../../../ui/layout/toast.ts'
import { Signal } from '../../../ui/state/signal.ts'
import { importContext } from '../import/index.ts'

export const syncContext = () => importContext(t, currentFormats().zone, regionOf(navigator.language))

/** The syncs that this tab is running or waiting to run. */
export const syncsUnderWay = new Signal<{ provider: Provider }[]>([])

/** Syncs take turns, across tabs too. */
export async function syncNow(key: ConnectionKey): Promise<void> {
  const sync = { provider: key[1] }
  syncsUnderWay.set([...syncsUnderWay.get(), sync])
  try {
    const count = await navigator.locks.request('muster-calendars', () => syncConnection(network, key, syncContext()))
    if (count) toast({ message: t('feeds.carried', { count, name: t(`connections.name.${sync.provider}`) }) })
  } finally {
    syncsUnderWay.set(syncsUnderWay.get().filter((other) => other !== sync))
  }
}

export const lastSynced = ({ syncedAt }: ConnectionRow, formats: Formats): string =>
  syncedAt ? t('connections.synced', { when: formats.instant(syncedAt, 'dateTime') }) : t('connections.neverSynced')

/** Leaves the app for the provider's sign-in, which comes back to the connection's page. */
export async function connect(key: ConnectionKey, choices?: Partial<ConnectionRow>): Promise<void> {
  await leaveFor(new URL(await beginConnecting(network, key, choices)), 'assign')
}

/** It cannot sync until the person has signed in there again. */
export const needsSignIn = ({ tokens }: ConnectionRow, now: number): boolean =>
  !tokens || (!tokens.refresh && tokens.expiresAt <= now)
