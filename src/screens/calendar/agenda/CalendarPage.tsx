import { CalendarHeart, Compass, Plus } from 'lucide-react'
import { lazy, Suspense, use, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useSearchParams } from 'react-router'
import { useAccount, useSignIn } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { awaitsEvents } from '../../../store/event/calendar.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { Offscreen } from '../../../ui/state/offscreen.ts'
import { useLive } from '../../../ui/state/use-live.ts'
import { LockedElsewhere, Timeline } from '../../../widgets/event-list/index.ts'
import { InstallInvitation, OpenCopiedLink } from '../../../widgets/install/index.ts'
import { SyncPill, useOutbox } from '../../../widgets/sync-status/index.ts'
import { CalendarsLink, InboxLink } from './HeaderLinks.tsx'
import { Suggestions } from './Suggestions.tsx'
import { useAgenda } from './use-calendar.ts'

const PeriodView = lazy(async () => ({ default: (await import('../schedule/index.ts')).PeriodView }))
const UnfetchedPast = lazy(async () => ({ default: (await import('../past/index.ts')).UnfetchedPast }))
const ThisWeek = lazy(async () => ({ default: (await import('../../discover/search/index.ts')).ThisWeek }))

const VIEWS = ['agenda', 'week', 'month'] as const

function Welcome() {
  const { t } = useTranslation()
  const signIn = useSignIn()
  const isOnScreen = !use(Offscreen)
  return (
    <>
      <Empty icon={CalendarHeart} title={t('calendar.welcome.title')} text={t('calendar.welcome.text')}>
        <ButtonLink tone="primary" icon={Compass} to="/discover">
          {t('calendar.findEvents')}
        </ButtonLink>
        <Button onClick={() => signIn()}>{t('signIn.submit')}</Button>
        <OpenCopiedLink />
      </Empty>
      <Suspense>{isOnScreen && <ThisWeek />}</Suspense>
    </>
  )
}

function NothingComing({ account }: { account: string }) {
  const { t } = useTranslation()
  const online = useOnline()
  const outbox = useOutbox()
  const hasAnswers = !!outbox?.account?.reconciledRev
  // A first sync brings answers before their events. Later, one that is still missing may be so for good.
  const [isFirstSync, setFirstSync] = useState(false)
  if (outbox && !hasAnswers && !isFirstSync) setFirstSync(true)
  const awaiting = useLive(['awaits events', account, hasAnswers], () => awaitsEvents(device, account)) ?? true
  const fetched = hasAnswers && !(isFirstSync && awaiting)
  const state = fetched ? 'empty' : online ? 'fetching' : 'notFetched'
  return (
    <Empty icon={CalendarHeart} title={t(`calendar.${state}.title`)} text={t(`calendar.${state}.text`)}>
      <ButtonLink tone="primary" icon={Compass} to="/discover">
        {t('calendar.findEvents')}
      </ButtonLink>
      <ButtonLink icon={Plus} to="/new">
        {t('calendar.host')}
      </ButtonLink>
    </Empty>
  )
}

export function CalendarPage() {
  const { t } = useTranslation()
  const account = useAccount()
  const [params, setParams] = useSearchParams()
  const { items: events, unread, pastToFetch } = useAgenda()
  const view = VIEWS.find((known) => known === params.get('view')) ?? 'agenda'
  const show = (chosen: string) => setParams({ ...Object.fromEntries(params), view: chosen }, { replace: true })
  return (
    <Page
      title={t('nav.calendar')}
      aside={
        <>
          <SyncPill />
          <OpenCopiedLink iconOnly />
          <CalendarsLink />
          {account && <InboxLink />}
        </>
      }
      width={view === 'agenda' ? 'usual' : 'wide'}
    >
      {(account ?? !!(events?.length || unread.past)) && (
        <Choice
          look="segments"
          label={t('calendar.view.label')}
          value={view}
          onChange={show}
          options={VIEWS.map((value) => ({ value, label: t(`calendar.view.${value}`) }))}
        />
      )}
      {account && <LockedElsewhere account={account} />}
      {account && view === 'agenda' && <Suggestions account={account} />}
      {!events && <Loading />}
      {events && view === 'agenda' && (
        <Timeline events={events} unread={unread} empty={account ? <NothingComing account={account} /> : <Welcome />} />
      )}
      {pastToFetch && view === 'agenda' && (
        <Suspense fallback={<Loading />}>
          <UnfetchedPast period={pastToFetch} />
        </Suspense>
      )}
      {events && view !== 'agenda' && (
        <Suspense fallback={<Loading />}>
          <PeriodView period={view} />
        </Suspense>
      )}
      {account && view === 'agenda' && <InstallInvitation />}
    </Page>
  )
}
