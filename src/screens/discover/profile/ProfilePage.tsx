import { profilePath } from '../../../domain/records/paths.ts'
import { CalendarDays, UserRoundX } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { EVENTS_FEED_PATH } from '../../../atproto/api/calendar-feeds.ts'
import { UnknownIdentityError } from '../../../atproto/identity/identity.ts'
import { isRepoGone } from '../../../atproto/repo/repo.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { hostedBy } from '../../../store/event/host-views.ts'
import { hides } from '../../../store/people/social-graph.ts'
import { refreshHostedEvents, refreshProfile } from '../../../sync/catch-up/refresh-person.ts'
import { network } from '../../../sync/device-network.ts'
import { Actions, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Missing } from '../../../ui/layout/Missing.tsx'
import { Details, Page, useTitle } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { Timeline } from '../../../widgets/event-list/index.ts'
import { SubscribeButton } from '../../../widgets/export/index.ts'
import { Restricted } from '../../../widgets/moderation/index.ts'
import { PersonHeader, useSocialGraph, usePerson, useRouteActor } from '../../../widgets/people/index.ts'
import { ShareButton } from '../../../widgets/share/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { PublicShelf } from '../../badges/wallet/index.ts'
import { CollectionsBy } from '../collections/index.ts'
import { Relations } from './Relations.tsx'

const nobody = <Missing icon={UserRoundX} what="profile" />

function Profile({ did }: { did: string }) {
  const { t } = useTranslation()
  const account = useAccount()
  const { name, description } = usePerson(did)
  const events = useStored(hostedBy, did, account)
  const profile = useRefresh(['profile', did], () => refreshProfile(network, did))
  const hosted = useRefresh(['hosted', did], () => refreshHostedEvents(network, did))
  const graph = useSocialGraph()
  useTitle(name)
  if (profile.error instanceof UnknownIdentityError || isRepoGone(profile.error)) return nobody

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
      {did === account ? (
        <Actions>
          <ShareButton owner={did} path={profilePath(did)} name={name} />
        </Actions>
      ) : (
        <Relations did={did} />
      )}
      <PublicShelf did={did} />
      {!hides(graph, did) && <CollectionsBy did={did} />}
      {!hides(graph, did) && (events ? <Timeline events={events} empty={nothing} /> : <Loading />)}
      {!hides(graph, did) && !!events?.length && (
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
      {did && (
        <Restricted key={did} subject={did}>
          <Profile did={did} />
        </Restricted>
      )}
      {did === null && nobody}
      {did === undefined && (
        <Awaiting query={lookUp} heading="h1">
          {nobody}
        </Awaiting>
      )}
    </Page>
  )
}
