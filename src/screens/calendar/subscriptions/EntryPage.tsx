import { CalendarDays, CalendarX, ExternalLink, Lock, MapPin, Megaphone, Rss } from 'lucide-react'
import { lazy, type ReactNode, Suspense } from 'react'
import { useTranslation } from 'react-i18next'
import { useParams } from 'react-router'
import { eventPath } from '../../../domain/records/paths.ts'
import { safeLink } from '../../../lib/text/links.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { importedEvents } from '../../../store/event/import-events.ts'
import { CALENDARS_PATH, type FeedItem } from '../../../store/subscription/feeds.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { OutwardLink } from '../../../ui/controls/OutwardLink.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Page, useTitle } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { Cover, describeWhen } from '../../../widgets/event-list/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { asMarkdown } from '../import/index.ts'
import styles from './EntryPage.module.css'
import { Gone } from './Gone.tsx'
import { useFeed } from './use-feed.ts'

const Markdown = lazy(async () => ({ default: (await import('../../../ui/display/Markdown.tsx')).Markdown }))

function Fact({ icon, children }: { icon: ReactNode; children: ReactNode }) {
  return (
    <li>
      {icon}
      <div dir="auto">{children}</div>
    </li>
  )
}

function Promotion({ item: { uri, entry } }: { item: FeedItem }) {
  const { t } = useTranslation()
  const account = useAccount() ?? ''
  const own = useStored(importedEvents, account)
  const published = own?.get(entry.id)
  if (published) {
    return (
      <Notice tone="good" role="status" icon={Megaphone} title={t('feeds.entry.published')}>
        <ButtonLink to={eventPath(published.eventUri)}>{t('feeds.entry.open')}</ButtonLink>
      </Notice>
    )
  }
  if (!own || entry.cancelled) return null
  return (
    <ButtonLink icon={Megaphone} to={`${uri}/publish`}>
      {t('feeds.entry.publish')}
    </ButtonLink>
  )
}

function Entry({ item, feedPath }: { item: FeedItem; feedPath: string }) {
  const { t } = useTranslation()
  const { card, entry } = item
  const { location = '', description, url } = entry
  const { date, time, local } = describeWhen(card, useFormats(), t)
  const joinLink = /^https?:\S+$/i.test(location) && safeLink(location)
  useTitle(card.name)
  return (
    <Page back="/" aside={<SyncPill />}>
      <div className={styles.cover}>
        <Cover eventUri={card.uri} />
      </div>
      <h1 dir="auto">{card.name}</h1>
      {entry.cancelled && <Notice tone="danger" icon={CalendarX} title={t('status.cancelled')} />}
      <ul className={styles.facts}>
        <Fact icon={<CalendarDays />}>
          <strong>{date}</strong>
          <small>{[time, local].filter(Boolean).join(' · ')}</small>
        </Fact>
        {location && (
          <Fact icon={<MapPin />}>{joinLink ? <OutwardLink to={joinLink} /> : <strong>{location}</strong>}</Fact>
        )}
        {url && (
          <Fact icon={<ExternalLink />}>
            <OutwardLink to={url} />
          </Fact>
        )}
        <Fact icon={entry.private ? <Lock /> : <Rss />}>
          <Link to={feedPath}>{item.feedName}</Link>
          <small>{t(entry.private ? 'feeds.entry.private' : 'feeds.entry.readOnly')}</small>
        </Fact>
      </ul>
      {description && (
        <Suspense>
          <Markdown text={asMarkdown(description)} />
        </Suspense>
      )}
      <Promotion item={item} />
    </Page>
  )
}

export function EntryPage() {
  const { entry: id } = useParams()
  const found = useFeed()
  const item = found?.items.find(({ entry }) => entry.id === id)
  if (found === undefined) return <Loading />
  return found && item ? <Entry item={item} feedPath={`${CALENDARS_PATH}/${found.feed.id}`} /> : <Gone />
}
