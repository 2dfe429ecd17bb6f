import { CalendarHeart, Compass, Plus } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { calendarOf } from '../../store/calendar.ts'
import { device } from '../../store/device.ts'
import { Button, ButtonLink } from '../../ui/Button.tsx'
import { useOnline } from '../../ui/environment.ts'
import { Page } from '../../ui/Page.tsx'
import { Empty, Loading } from '../../ui/States.tsx'
import { useLive } from '../../ui/use-live.ts'
import { Timeline } from '../event-list/index.ts'
import { InstallInvitation } from '../install/index.ts'
import { useAccount, useSignIn } from '../session/index.ts'
import { SyncPill, useOutbox } from '../sync-status/index.ts'

function Welcome() {
  const { t } = useTranslation()
  const signIn = useSignIn()
  return (
    <Empty icon={CalendarHeart} title={t('calendar.welcome.title')} text={t('calendar.welcome.text')}>
      <ButtonLink tone="primary" icon={Compass} to="/discover">
        {t('calendar.findEvents')}
      </ButtonLink>
      <Button onClick={() => signIn()}>{t('signIn.submit')}</Button>
    </Empty>
  )
}

function NothingComing() {
  const { t } = useTranslation()
  const online = useOnline()
  const fetched = !!useOutbox()?.account?.reconciledRev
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

function MyCalendar({ account }: { account: string }) {
  const events = useLive(['calendar', account], () => calendarOf(device, account))
  return events ? <Timeline events={events} empty={<NothingComing />} /> : <Loading />
}

export function CalendarPage() {
  const { t } = useTranslation()
  const account = useAccount()
  return (
    <Page title={t('nav.calendar')} aside={<SyncPill />}>
      {account ? <MyCalendar account={account} /> : <Welcome />}
      {account && <InstallInvitation />}
    </Page>
  )
}
