import { Bell, BellRing, Settings2 } from 'lucide-react'
import { useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { PUSH_SETTINGS_PATH } from '../../../domain/notices/places.ts'
import { SignedIn } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import type { NoticeRow } from '../../../store/engine/inbox-rows.ts'
import { inboxOf, markRead } from '../../../store/inbox/notices.ts'
import { pushChoiceOf } from '../../../store/inbox/push-choices.ts'
import { hides } from '../../../store/people/social-graph.ts'
import { Page } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useSocialGraph } from '../../../widgets/people/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { GuestInvitations, openInvitations } from './GuestInvitations.tsx'
import styles from './Inbox.module.css'
import { Invitations } from './Invitations.tsx'
import { NoticeLine } from './NoticeLine.tsx'

function PushLink({ account }: { account: string }) {
  const { t } = useTranslation()
  const choice = useStored(pushChoiceOf, account)
  if (!choice) return null
  return (
    <Rows>
      {choice.topics.length ? (
        <Row icon={Settings2} label={t('push.settings')} to={PUSH_SETTINGS_PATH} />
      ) : (
        <Row icon={BellRing} label={t('push.invite.title')} detail={t('push.invite.text')} to={PUSH_SETTINGS_PATH} />
      )}
    </Rows>
  )
}

function Inbox({ account }: { account: string }) {
  const { t } = useTranslation()
  const rows = useStored(inboxOf, account)
  const graph = useSocialGraph()
  const isInvited = !!useStored(openInvitations, account)?.length
  // Seeing them is reading them, but they stay marked for as long as the page is open.
  const [fresh, setFresh] = useState(new Set<number>())
  const unread = rows?.filter((row) => row.unread).map(({ id }) => id) ?? []
  if (unread.some((id) => !fresh.has(id))) setFresh(new Set([...fresh, ...unread]))
  useEffect(() => {
    const read = () => document.hidden || void markRead(device, [...fresh]).catch(reportFailure)
    if (fresh.size) read()
    document.addEventListener('visibilitychange', read)
    return () => document.removeEventListener('visibilitychange', read)
  }, [fresh])

  // An invitation rings the bell with a line, but shows above for as long as it is open.
  const isShown = ({ notice }: NoticeRow) => notice.kind !== 'invited' && !('who' in notice && hides(graph, notice.who))

  if (!rows) return <Loading />
  const lines = rows.filter(isShown)
  if (!lines.length && isInvited) return null
  if (!lines.length) return <Empty icon={Bell} title={t('inbox.empty.title')} text={t('inbox.empty.text')} />
  return (
    <ul className={styles.list}>
      {lines.map((row) => (
        <NoticeLine key={row.id} row={row} isNew={fresh.has(row.id)} />
      ))}
    </ul>
  )
}

export function InboxPage() {
  const { t } = useTranslation()
  return (
    <Page title={t('inbox.title')} back="/" aside={<SyncPill />}>
      <SignedIn>
        {(account) => (
          <>
            <PushLink account={account} />
            <Invitations account={account} />
            <GuestInvitations account={account} />
            <Inbox key={account} account={account} />
          </>
        )}
      </SignedIn>
    </Page>
  )
}
