import { CalendarDays, Check, ListX, Plus } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useParams } from 'react-router'
import { COLLECTION_FEED_PATH } from '../../../atproto/api/calendar-feeds.ts'
import { readCollectionUri } from '../../../domain/collection/collection.ts'
import { COLLECTION } from '../../../domain/records/nsids.ts'
import { collectionPath, profilePath } from '../../../domain/records/paths.ts'
import { recordUri } from '../../../domain/records/uris.ts'
import { useAccount, useSignIn } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import {
  collectionAt,
  eventsIn,
  followsOf,
  lapsedIn,
  type ShownCollection,
} from '../../../store/collection/collections.ts'
import { setFollowing } from '../../../store/collection/commands.ts'
import { device } from '../../../store/device.ts'
import { hides } from '../../../store/people/social-graph.ts'
import { CALENDARS_PATH } from '../../../store/subscription/feeds.ts'
import { refreshCollection } from '../../../sync/catch-up/refresh-collections.ts'
import { network } from '../../../sync/device-network.ts'
import { Actions, Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Missing } from '../../../ui/layout/Missing.tsx'
import { Details, Page, useTitle } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useLive } from '../../../ui/state/use-live.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { Timeline, UnsentPill } from '../../../widgets/event-list/index.ts'
import { SubscribeButton } from '../../../widgets/export/index.ts'
import { Restricted } from '../../../widgets/moderation/index.ts'
import { PersonAvatar, useSocialGraph, usePerson, useRouteActor } from '../../../widgets/people/index.ts'
import { ShareButton } from '../../../widgets/share/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import styles from './Collections.module.css'
import { type Contents, EditButton } from './EditButton.tsx'
import { Followers, NamedYou, Organisers } from './GroupPeople.tsx'
import { GroupPicture } from './GroupPicture.tsx'

const missing = <Missing icon={ListX} what="collections" />

function FollowButton({ collection }: { collection: ShownCollection }) {
  const { t } = useTranslation()
  const account = useAccount()
  const signIn = useSignIn()
  const follow = useStored(followsOf, account ?? '')?.get(collection.uri)?.[0]
  const toggle = () =>
    account ? void setFollowing(device, account, collection, !follow, Date.now()).catch(reportFailure) : signIn()
  return (
    <>
      <Button tone={follow ? 'plain' : 'primary'} icon={follow ? Check : Plus} onClick={toggle}>
        {t(follow ? 'collections.following' : 'collections.follow')}
      </Button>
      {follow?.delivery && <UnsentPill what={t('collections.following')} delivery={follow.delivery} />}
    </>
  )
}

function Heading(contents: Contents) {
  const { collection } = contents
  const { t } = useTranslation()
  const { uri, name, description, curator, delivery } = collection
  const account = useAccount() ?? ''
  const isOwn = account === curator
  const isFollowing = !!useStored(followsOf, account)?.has(uri)
  useTitle(name)
  return (
    <>
      <div className={styles.banner}>
        <GroupPicture group={collection} />
      </div>
      <div className={styles.heading}>
        <h1 dir="auto">{name}</h1>
        <Link to={profilePath(curator)}>
          <PersonAvatar did={curator} size="small" />
          {t('collections.by', { name: usePerson(curator).name })}
        </Link>
        {description && <p dir="auto">{description}</p>}
        <Followers uri={uri} isFollowing={isFollowing} />
      </div>
      <Actions>
        {isOwn ? <EditButton {...contents} /> : <FollowButton collection={collection} />}
        <ShareButton owner={curator} path={collectionPath(uri)} name={name} />
        {delivery && <UnsentPill what={t('unsent.saved')} delivery={delivery} />}
      </Actions>
      {!isOwn && <small className="muted">{t('groups.followIsPublic')}</small>}
      <NamedYou group={collection} />
    </>
  )
}

function CollectionView({ uri }: { uri: string }) {
  const { t } = useTranslation()
  const account = useAccount()
  const graph = useSocialGraph()
  const fetching = useRefresh(['collection', uri], () => refreshCollection(network, uri))
  const found = useLive(['collection', uri, account], async () => {
    const collection = await collectionAt(device, uri, account ?? '')
    if (!collection) return null
    const events = await eventsIn(device, collection, account)
    return { collection, events, lapsed: await lapsedIn(device, collection.eventUris, account) }
  })
  if (found === undefined) return <Loading />
  if (!found) {
    return (
      <Awaiting query={fetching} heading="h1">
        {missing}
      </Awaiting>
    )
  }
  const { collection, events, lapsed } = found
  const isOwn = collection.curator === account
  const nothing = (
    <Empty
      icon={CalendarDays}
      title={t('collections.empty.title')}
      text={t(`collections.empty.${isOwn ? 'mine' : 'text'}`)}
    >
      {isOwn && <ButtonLink to="/discover">{t('calendar.findEvents')}</ButtonLink>}
    </Empty>
  )
  const mayBeMore = events.length + lapsed.length < collection.eventUris.length
  return (
    <>
      <Heading {...found} />
      <Timeline
        events={events.filter(({ host }) => !hides(graph, host))}
        empty={mayBeMore ? <Awaiting query={fetching}>{nothing}</Awaiting> : nothing}
      />
      <Organisers group={collection} />
      <SubscribeButton
        label={t('export.subscribe.host')}
        feed={`${COLLECTION_FEED_PATH}?uri=${encodeURIComponent(uri)}`}
      />
      <Details rows={[[t('details.record'), uri]]} />
    </>
  )
}

export function CollectionPage() {
  const { did, lookUp } = useRouteActor()
  const { rkey = '' } = useParams()
  const uri = did && readCollectionUri(recordUri({ repo: did, collection: COLLECTION, rkey }))
  return (
    <Page back={CALENDARS_PATH} aside={<SyncPill />}>
      {uri && (
        <Restricted key={uri} subject={uri}>
          <CollectionView uri={uri} />
        </Restricted>
      )}
      {!uri && did !== undefined && missing}
      {did === undefined && (
        <Awaiting query={lookUp} heading="h1">
          {missing}
        </Awaiting>
      )}
    </Page>
  )
}
