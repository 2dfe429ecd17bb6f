import { CalendarDays, CalendarX, ExternalLink, Lock, MapPin, Megaphone, Repeat, Rss, Video } from 'lucide-react'
import { lazy, type ReactNode, Suspense } from 'react'
import { useTranslation } from 'react-i18next'
import { useParams } from 'react-router'
import { readWhereabouts } from '../../../domain/place/whereabouts.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { asMarkdown } from '../../../lib/text/as-markdown.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { importedEvents } from '../../../store/event/own-events.ts'
import type { FeedItem } from '../../../store/subscription/feeds.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { OutwardLink } from '../../../ui/controls/OutwardLink.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Page, useTitle } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { Cover, describeWhen } from '../../../widgets/event-list/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { comingDates } from './coming-dates.ts'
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

function Promotion({ item: { uri, entry }, items }: { item: FeedItem; items: FeedItem[] }) {
  const { t } = useTranslation()
  const now = useNow()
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
  const total = comingDates(entry, items, now).filter(({ id, cancelled }) => !cancelled && !own.has(id)).length
  return (
    <>
      <ButtonLink icon={Megaphone} to={`${uri}/publish`}>
        {t('feeds.entry.publish')}
      </ButtonLink>
      {total > 1 && (
        <ButtonLink icon={Repeat} to={`${uri}/publish?dates=all`}>
          {t('feeds.entry.publishDates', { total })}
        </ButtonLink>
      )}
    </>
  )
}

function Entry({ item, items, feedPath }: { item: FeedItem; items: FeedItem[]; feedPath: string }) {
  const { t } = useTranslation()
  const { card, entry } = item
  const { description, url } = entry
  const { date, time, local } = describeWhen(card, useFormats(), t)
  const { mode, venue, joinLink, placeLink } = readWhereabouts(entry)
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
        {(venue ?? placeLink) && (
          <Fact icon={<MapPin />}>
            {venue && <strong>{venue}</strong>} {placeLink && <OutwardLink to={placeLink} />}
          </Fact>
        )}
        {mode !== 'inperson' && (
          <Fact icon={<Video />}>
            {joinLink ? <OutwardLink to={joinLink} /> : <strong>{t('mode.virtual')}</strong>}
          </Fact>
        )}
        {url && (
          <Fact icon={<ExternalLink />}>
            <OutwardLink to={url} />
          </Fact>
        )}
        <Fact icon={entry.private ? <Lock /> : <Rss />}>
          <Link to={feedPath}>{item.feedName}</Link>
          <small>
            {t(entry.private ? 'feeds.entry.private' : entry.remote ? 'connections.entry' : 'feeds.entry.readOnly')}
          </small>
        </Fact>
      </ul>
      {description && (
        <Suspense>
          <Markdown text={asMarkdown(description)} />
        </Suspense>
      )}
      <Promotion item={item} items={items} />
    </Page>
  )
}

export function EntryPage() {
  const { entry: id } = useParams()
  const found = useFeed()
  const item = found?.items.find(({ entry }) => entry.id === id)
  if (found === undefined) return <Loading />
  return found && item ? <Entry item={item} items={found.items} feedPath={found.path} /> : <Gone />
}
