import { CircleAlert, Plus, Rss } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { linkLabel } from '../../../lib/text/links.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { FeedRow } from '../../../store/engine/feed-rows.ts'
import { CALENDARS_PATH, feedsOf } from '../../../store/subscription/feeds.ts'
import { eventsInDoubt } from '../../../store/subscription/in-doubt.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Page, Section } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { AddressField, checkedAddress } from '../../../widgets/outside/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { FollowedCollections, OwnCollections } from '../../discover/collections/index.ts'
import { Connections } from '../connections/index.ts'
import { MAX_FEEDS, subscribe } from './refresh.ts'

function SubscribeSheet({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation()
  const account = useAccount() ?? ''
  const { zone } = useFormats()
  const navigate = useNavigate()
  const adding = useAttempt({
    mutationFn: async (typed: string) => subscribe(account, await checkedAddress(typed), zone),
  })
  const onSuccess = (id: string) => void navigate(`${CALENDARS_PATH}/${id}`)
  return (
    <Sheet title={t('feeds.add')} onClose={onClose}>
      <AddressField kind="calendar" fetching={adding} onSubmit={(typed) => adding.mutate(typed, { onSuccess })} />
      <p className="muted">{t('feeds.privacy')}</p>
    </Sheet>
  )
}

function Subscription({ feed: { id, name, url, failure } }: { feed: FeedRow }) {
  const { t } = useTranslation()
  const hasQuestion = !!useStored(eventsInDoubt, id)?.length
  const trouble = hasQuestion ? t('connections.needsYou') : failure && t('feeds.failing')
  return (
    <Row
      icon={trouble ? CircleAlert : Rss}
      label={name}
      detail={trouble ?? linkLabel(url)}
      to={`${CALENDARS_PATH}/${id}`}
    />
  )
}

function Feeds() {
  const { t } = useTranslation()
  const account = useAccount()
  const feeds = useStored(feedsOf, account) ?? []
  const [adding, setAdding] = useState(false)
  const isFull = feeds.length >= MAX_FEEDS
  return (
    <Section title={t('feeds.title')}>
      {!feeds.length && <p className="muted">{t('feeds.explained')}</p>}
      <Rows>
        {feeds.map((feed) => (
          <Subscription key={feed.id} feed={feed} />
        ))}
        {!isFull && <Row icon={Plus} label={t('feeds.add')} onClick={() => setAdding(true)} />}
      </Rows>
      {isFull && <p className="muted">{t('feeds.full', { most: MAX_FEEDS })}</p>}
      {adding && <SubscribeSheet onClose={() => setAdding(false)} />}
    </Section>
  )
}

/** The calendars that stand beside a person's own. */
export function CalendarsPage() {
  const { t } = useTranslation()
  const account = useAccount()
  return (
    <Page title={t('feeds.hub')} back="/" aside={<SyncPill />}>
      {account && <FollowedCollections account={account} />}
      {account && <OwnCollections account={account} />}
      {account && <Connections account={account} />}
      <Feeds />
    </Page>
  )
}
