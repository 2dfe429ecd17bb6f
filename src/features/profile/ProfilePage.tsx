import { useQuery } from '@tanstack/react-query'
import { CalendarDays, UserRoundX } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { EVENTS_FEED_PATH } from '../../atproto/calendar-feeds.ts'
import { UnknownIdentityError } from '../../atproto/identity.ts'
import { isRepoGone } from '../../atproto/repo.ts'
import { hides } from '../../store/circle.ts'
import { device } from '../../store/device.ts'
import { hostedBy } from '../../store/event-views.ts'
import { network } from '../../sync/device-network.ts'
import { refreshHostedEvents, refreshProfile } from '../../sync/refresh-person.ts'
import { Awaiting } from '../../ui/Awaiting.tsx'
import { ButtonLink } from '../../ui/Button.tsx'
import { Details, Page, useTitle } from '../../ui/Page.tsx'
import { Empty, Loading } from '../../ui/States.tsx'
import { useLive } from '../../ui/use-live.ts'
import { PublicShelf } from '../badges/index.ts'
import { CollectionsBy } from '../collections/index.ts'
import { Timeline } from '../event-list/index.ts'
import { SubscribeButton } from '../export/index.ts'
import { PersonHeader, useCircle, usePerson, useRouteActor } from '../people/index.ts'
import { useAccount } from '../session/index.ts'
import { SyncPill } from '../sync-status/index.ts'
import { Muting } from './Muting.tsx'

function Nobody() {
  const { t } = useTranslation()
  useTitle(t('profile.missing.title'))
  return (
    <Empty heading="h1" icon={UserRoundX} title={t('profile.missing.title')} text={t('profile.missing.text')}>
      <ButtonLink to="/discover">{t('calendar.findEvents')}</ButtonLink>
    </Empty>
  )
}

function Profile({ did }: { did: string }) {
  const { t } = useTranslation()
  const account = useAccount()
  const { name, description } = usePerson(did)
  const events = useLive(['hosted', did, account], () => hostedBy(device, did, account))
  const profile = useQuery({ queryKey: ['profile', did], queryFn: () => refreshProfile(network, did).then(() => null) })
  const hosted = useQuery({
    queryKey: ['hosted', did],
    queryFn: () => refreshHostedEvents(network, did).then(() => null),
  })
  const circle = useCircle()
  useTitle(name)
  if (profile.error instanceof UnknownIdentityError || isRepoGone(profile.error)) return <Nobody />

  const nothing = (
    <Awaiting query={hosted}>
      <Empty
        icon={CalendarDays}
        title={t('profile.empty.title')}
        text={t(did === account ? 'profile.empty.mine' : 'profile.empty.text')}
      >
        {did === account && <ButtonLink to="/new">{t('calendar.host')}</ButtonLink>}
      </Empty>
    </Awaiting>
  )
  return (
    <>
      <PersonHeader did={did} heading="h1">
        {description && <p dir="auto">{description}</p>}
      </PersonHeader>
      {did !== account && <Muting did={did} />}
      <PublicShelf did={did} />
      {!hides(circle, did) && <CollectionsBy did={did} />}
      {!hides(circle, did) && (events ? <Timeline events={events} empty={nothing} /> : <Loading />)}
      {!hides(circle, did) && !!events?.length && (
        <SubscribeButton
          label={t('export.subscribe.host')}
          feed={`${EVENTS_FEED_PATH}?creator=${encodeURIComponent(did)}`}
        />
      )}
      <Details rows={[[t('details.account'), did]]} />
    </>
  )
}

export function ProfilePage() {
  const { did, lookUp } = useRouteActor()
  return (
    <Page back="/discover" aside={<SyncPill />}>
      {did && <Profile key={did} did={did} />}
      {did === null && <Nobody />}
      {did === undefined && (
        <Awaiting query={lookUp} heading="h1">
          <Nobody />
        </Awaiting>
      )}
    </Page>
  )
}
