import { type Notice, type Push, pathOf, tagOf } from '../../domain/notices/notice.ts'
import { INBOX_PATH } from '../../domain/notices/places.ts'
import { remindersOf } from '../../domain/notices/reminders.ts'
import { type Reader, type Words, wordsOf } from '../../domain/notices/wording.ts'
import type { Store } from '../../store/engine/database.ts'
import { privateInvolvementsOf } from '../../store/inbox/involvements.ts'
import { socialGraphOf, hides } from '../../store/people/social-graph.ts'
import { refreshEvent } from '../catch-up/refresh-event.ts'
import { Network } from '../network.ts'

export interface Alert extends Words {
  tag: string
  /** Where a tap leads. */
  path: string
  silent?: boolean
}

/** For a push that cannot be read or means nothing here. A browser ends a subscription whose pushes show nothing. */
export const vagueAlert = ({ t }: Reader): Alert => ({
  title: t('notifications.vague.title'),
  body: t('notifications.vague.body'),
  tag: 'vague',
  path: '/',
  silent: true,
})

const alertOf = (account: string, notice: Notice, reader: Reader, whoName?: string): Alert => ({
  ...wordsOf(notice, reader, whoName),
  tag: tagOf({ account, kind: 'notice', notice }),
  path: pathOf(notice),
})

/** Adds what only the device knows: whom the person has hidden, and whether they were on a waitlist. */
async function noticeAlert(store: Store, { account, notice, whoName }: Push & { kind: 'notice' }, reader: Reader) {
  if ('who' in notice && hides(await socialGraphOf(store, account), notice.who)) {
    if ('text' in notice) return vagueAlert(reader)
    return { ...alertOf(account, notice, reader), path: INBOX_PATH, silent: true }
  }
  const watch = (await store.watchlists.get(account))?.watches.find(({ subject }) => subject === notice.subject)
  const waited = notice.kind === 'confirmed' && watch?.waitlisted
  return alertOf(account, waited ? { ...notice, kind: 'leftWaitlist' } : notice, reader, whoName)
}

async function wakeAlerts(store: Store, { account, at }: Push & { kind: 'wake' }, reader: Reader): Promise<Alert[]> {
  const { topics = [] } = (await store.pushChoices.get(account)) ?? {}
  return (await privateInvolvementsOf(store, account))
    .flatMap((standing) => remindersOf(standing, topics, reader.zone))
    .filter((reminder) => reminder.at === at)
    .map((reminder) => alertOf(account, reminder, reader))
}

/** What to show for a push. Empty if it is for an account that has left, or a reminder that no longer holds. */
export async function alertsFor(store: Store, push: Push, reader: Reader): Promise<Alert[]> {
  if (!(await store.accounts.get(push.account))) return []
  if (push.kind === 'notice') return [await noticeAlert(store, push, reader)]
  if (push.kind === 'wake') return wakeAlerts(store, push, reader)
  const { t } = reader
  const title =
    push.kind === 'several' ? t('notifications.several.title', { count: push.count }) : t('notifications.welcome.title')
  return [{ title, body: t(`notifications.${push.kind}.body`), tag: tagOf(push), path: INBOX_PATH }]
}

/** Stores the announcement that a push has told of, so that it is there when the signal is not. */
export async function fetchWhatWasPushed(network: Network, push: Push): Promise<void> {
  if (push.kind === 'notice' && push.notice.kind === 'announced' && (await network.store.accounts.get(push.account)))
    await refreshEvent(network, push.notice.subject)
}
