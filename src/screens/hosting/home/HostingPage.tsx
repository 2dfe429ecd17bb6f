import { CalendarPlus, CircleAlert, History, Plus, Repeat, UserCheck } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { eventPath, profilePath } from '../../../domain/records/paths.ts'
import { foldSeries } from '../../../domain/series/next-date.ts'
import { SignedIn } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { comingHostedBy, type HostedDate } from '../../../store/event/hosting.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { Page, Section } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { useLive } from '../../../ui/state/use-live.ts'
import { Timeline } from '../../../widgets/event-list/index.ts'
import { OUTBOX_PATH, SyncPill, useOutbox } from '../../../widgets/sync-status/index.ts'
import { Invitations } from '../../account/notifications/index.ts'
import { Drafts } from './Drafts.tsx'

function Waiting({ dates }: { dates: HostedDate[] }) {
  const { t } = useTranslation()
  const stuck = useOutbox()?.intents.filter(({ problem }) => problem).length ?? 0
  const undecided = dates.filter(({ applicants }) => applicants)
  if (!stuck && !undecided.length) return null
  return (
    <Section title={t('hosting.waiting')}>
      <Rows>
        {stuck > 0 && <Row icon={CircleAlert} label={t('sync.stuck', { count: stuck })} to={OUTBOX_PATH} />}
        {undecided.map(({ shown: { uri, event }, applicants }) => (
          <Row
            key={uri}
            icon={UserCheck}
            label={event.name}
            detail={t('hosting.applicants', { count: applicants })}
            to={`${eventPath(uri)}/guests`}
          />
        ))}
      </Rows>
    </Section>
  )
}

function Hosting({ account }: { account: string }) {
  const { t } = useTranslation()
  const dates = useLive(['hosting', account], () => comingHostedBy(device, account, Date.now()))
  const now = useNow()
  if (!dates) return <Loading />
  const { kept, folded } = foldSeries(
    dates.map(({ shown }) => shown),
    now,
  )
  return (
    <>
      <ButtonLink tone="primary" icon={Plus} to="/new">
        {t('calendar.host')}
      </ButtonLink>
      <Invitations account={account} />
      <Waiting dates={dates} />
      <Drafts account={account} />
      <Timeline
        events={kept}
        empty={<Empty icon={CalendarPlus} title={t('hosting.empty.title')} text={t('hosting.empty.text')} />}
      />
      {folded.length > 0 && (
        <Section title={t('hosting.series')}>
          <Rows>
            {folded.map(({ next: { uri, event }, more }) => (
              <Row
                key={uri}
                icon={Repeat}
                label={event.name}
                detail={t('discover.moreDates', { count: more })}
                to={eventPath(uri)}
              />
            ))}
          </Rows>
        </Section>
      )}
      <Rows>
        <Row icon={History} label={t('hosting.page')} detail={t('hosting.pageHint')} to={profilePath(account)} />
      </Rows>
    </>
  )
}

/** A host's events, their drafts, and whatever waits for them. */
export function HostingPage() {
  const { t } = useTranslation()
  return (
    <Page title={t('hosting.title')} back="/you" aside={<SyncPill />}>
      <SignedIn>{(account) => <Hosting key={account} account={account} />}</SignedIn>
    </Page>
  )
}
