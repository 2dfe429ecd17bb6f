import type { ImportContext } from '../../domain/ical/to-record.ts'
import { logError } from '../../lib/error-log.ts'
import { MINUTE } from '../../lib/time/instants.ts'
import { pause as realPause } from '../../lib/time/pause.ts'
import {
  changeConnection,
  type ConnectionKey,
  findConnection,
  type Trouble,
} from '../../store/connection/connections.ts'
import type { Network } from '../network.ts'
import { accessToken, settingsOf } from './authorize.ts'
import { googleCalendar } from './google.ts'
import { outlookCalendar } from './outlook.ts'
import { readIn } from './read-in.ts'
import { ProviderError } from './requests.ts'
import type { Run } from './run.ts'
import { BehindError, sendOut } from './send-out.ts'

const APIS = { google: googleCalendar, outlook: outlookCalendar }
const TROUBLES: Record<number, Trouble> = { 401: 'signIn', 403: 'permission', 429: 'busy' }

async function syncAll(run: Run): Promise<void> {
  const {
    network: { store },
    key,
    api,
  } = run
  const listed = await api.calendars()
  const owner = listed.find((calendar) => calendar.owner)?.owner
  const row = await changeConnection(store, key, (before) => {
    const calendars = listed
      .filter(({ id, isMusters }) => !isMusters && id !== before.own?.id)
      .map(({ id, name }) => ({ id, name }))
    // The person has signed in to another account there, and nothing that was known of the last one holds.
    const afresh = before.owner && before.owner !== owner && { own: undefined, missing: [] }
    return {
      owner,
      calendars,
      shown: before.shown.filter((id) => calendars.some((calendar) => calendar.id === id)),
      ...afresh,
    }
  })
  if (!row) return
  const parts = [
    ...(row.sends ? [() => sendOut(run, row, listed)] : []),
    ...row.calendars.filter(({ id }) => row.shown.includes(id)).map((calendar) => () => readIn(run, calendar)),
  ]
  // One calendar that cannot be had does not hold up the others, unless the provider wants no more requests.
  const failures: unknown[] = []
  for (const part of parts) {
    await part().catch((error: unknown) => {
      if (error instanceof ProviderError && [401, 429].includes(error.status)) throw error
      failures.push(error)
    })
  }
  if (failures.length) throw failures[0]
}

/**
 * Syncs one connection, and gives the number of the person's events that it changed. A failure to reach the provider is
 * noted on the connection, and loses nothing. Run one at a time.
 */
export async function syncConnection(
  network: Network,
  key: ConnectionKey,
  context: ImportContext,
  pause = realPause,
): Promise<number> {
  const { store, now } = network
  const row = await findConnection(store, ...key)
  if (!row?.connectedAt || (row.notBefore ?? 0) > now()) return 0
  let run: Run | undefined
  try {
    const { apiUrl } = await settingsOf(network, row.provider)
    const api = APIS[row.provider]({
      fetch: network.index.fetch,
      apiUrl,
      token: (refused) => accessToken(network, key, refused),
      pause,
    })
    run = { network, key, api, context, takenBack: 0 }
    await syncAll(run)
    await changeConnection(store, key, { triedAt: now(), syncedAt: now(), trouble: undefined, notBefore: undefined })
  } catch (error) {
    if (!(error instanceof ProviderError || error instanceof BehindError)) throw error
    const trouble = error instanceof ProviderError ? (TROUBLES[error.status] ?? 'unreachable') : 'behind'
    if (trouble !== 'signIn' && trouble !== 'busy') logError('sync a calendar', error)
    const wait =
      error instanceof ProviderError ? (error.retryAfter ?? (trouble === 'busy' ? MINUTE : undefined)) : undefined
    await changeConnection(store, key, { triedAt: now(), trouble, notBefore: wait && now() + wait })
  }
  return run?.takenBack ?? 0
}
