import { t } from 'i18next'
import { DAY, MINUTE } from '../../../lib/time/instants.ts'
import { type ConnectionKey, connectionsOf, findConnection } from '../../../store/connection/connections.ts'
import { agendaMarks, deletedThere } from '../../../store/connection/standings.ts'
import { device } from '../../../store/device.ts'
import { connectionPath } from '../../../store/subscription/feeds.ts'
import { stepsOf } from '../../../sync/calendars/send-out.ts'
import { network } from '../../../sync/device-network.ts'
import { Job } from '../../../sync/job.ts'
import { whenBack, whenChanged } from '../../../sync/triggers.ts'
import { reportFailure, toast } from '../../../ui/layout/toast.ts'
import { connect, syncContext, syncNow } from './sync-now.ts'

const INTERVAL = 5 * MINUTE

/** What the person has been told since the app was opened. */
const told = new Set<string>()
const isNews = (...about: string[]) => !told.has(about.join()) && !!told.add(about.join())

/** A lapsed sign-in is ordinary, so it is brought up only when a change waits on it, or what shows here is a day old. */
async function tellOfWaiting(key: ConnectionKey, show: (path: string) => void): Promise<void> {
  const [, provider] = key
  const row = await findConnection(device, ...key)
  if (!row || location.pathname === connectionPath(provider)) return
  const name = t(`connections.name.${provider}`)
  const deleted = (await deletedThere(device, ...key)).map(({ uri }) => uri)
  if (row.trouble === 'signIn') {
    const isWaiting = (await stepsOf({ network, key, context: syncContext() })).some(({ kind }) => kind !== 'ask')
    const isOld = row.shown.length > 0 && Date.now() - (row.syncedAt ?? 0) > DAY
    const action = { label: t('connections.reconnect'), run: () => void connect(key).catch(reportFailure) }
    if ((isWaiting || isOld) && isNews(...key))
      toast({ message: t(isWaiting ? 'connections.waiting' : 'connections.old', { name }), action })
  } else if (deleted.length && isNews(...key, ...deleted)) {
    const action = { label: t('connections.deleted.review'), run: () => show(connectionPath(provider)) }
    toast({ message: t('connections.deleted.toast', { name }), action, lasting: true })
  }
}

/** Runs for the life of a page, and syncs only while it is in use. `show` goes to one of the app's pages. */
export function keepCalendarsInStep(show: (path: string) => void): void {
  const syncing = new Job(
    'sync the connected calendars',
    async () => {
      if (!navigator.onLine || document.hidden) return Infinity
      for (const { account, provider } of await connectionsOf(device, await device.setting('account'))) {
        await syncNow([account, provider])
        await tellOfWaiting([account, provider], show)
      }
      return INTERVAL
    },
    MINUTE,
  )
  const since = Date.now()
  whenChanged(
    async () => {
      const account = (await device.setting('account')) ?? ''
      return [account, await agendaMarks(device, account, since)]
    },
    () => syncing.request(),
  )
  whenBack(() => syncing.request())
}
