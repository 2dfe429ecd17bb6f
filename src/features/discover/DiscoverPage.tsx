import { useQuery } from '@tanstack/react-query'
import { CalendarSearch, Link as LinkIcon, Search } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useSearchParams } from 'react-router'
import type { EventCard } from '../../core/records/card.ts'
import { eventPathOfLink } from '../../core/records/paths.ts'
import { fold } from '../../core/text/fold.ts'
import { agendaDay, bySoonest, hasEnded } from '../../core/time/schedule.ts'
import { device } from '../../store/device.ts'
import { listedEvents } from '../../store/listed-events.ts'
import { network } from '../../sync/device-network.ts'
import { pullFeed } from '../../sync/feed.ts'
import { Awaiting } from '../../ui/Awaiting.tsx'
import { Button, ButtonLink } from '../../ui/Button.tsx'
import { useNow } from '../../ui/environment.ts'
import { useFormats } from '../../ui/formats.ts'
import { Page } from '../../ui/Page.tsx'
import { Row, Rows } from '../../ui/Rows.tsx'
import { Empty, Loading } from '../../ui/States.tsx'
import { useLive } from '../../ui/use-live.ts'
import { DayHeading, EventRow } from '../event-list/index.ts'
import { useAccount } from '../session/index.ts'
import { SyncPill } from '../sync-status/index.ts'
import styles from './DiscoverPage.module.css'

const PAGE = 60

function Results({ cards }: { cards: EventCard[] }) {
  const { t } = useTranslation()
  const { zone } = useFormats()
  const now = useNow()
  const [limit, setLimit] = useState(PAGE)
  return (
    <>
      {[...Map.groupBy(cards.slice(0, limit), (card) => agendaDay(card, zone, now))].map(([day, cardsThatDay]) => (
        <section key={day ?? 'undated'}>
          <DayHeading day={day} />
          {cardsThatDay.map((card) => (
            <EventRow key={card.uri} card={card}>
              {!!card.going && t('guests.going', { count: card.going })}
            </EventRow>
          ))}
        </section>
      ))}
      {cards.length > limit && <Button onClick={() => setLimit(limit + PAGE)}>{t('common.showMore')}</Button>}
    </>
  )
}

export function DiscoverPage() {
  const { t } = useTranslation()
  const account = useAccount()
  const now = useNow()
  const [params, setParams] = useSearchParams()
  const [query, setQuery] = useState(params.get('q') ?? '')
  const cards = useLive(['listed', account], () => listedEvents(device, account))
  const feed = useQuery({ queryKey: ['feed'], queryFn: () => pullFeed(network).then(() => null) })

  const pasted = eventPathOfLink(query)
  const words = fold(query).split(/\s+/)
  const matches = cards
    ?.filter((card) => !hasEnded(card, now))
    .filter(({ name, place, tags = [] }) =>
      words.every((word) => fold([name, place, ...tags].join(' ')).includes(word)),
    )
    .toSorted(bySoonest)
  return (
    <Page title={t('nav.discover')} aside={<SyncPill />}>
      <search className={styles.search}>
        <Search />
        <input
          type="search"
          aria-label={t('discover.search')}
          placeholder={t('discover.searchHint')}
          value={query}
          onChange={({ target }) => {
            setQuery(target.value)
            setParams(target.value ? { q: target.value } : {}, { replace: true })
          }}
        />
      </search>
      {pasted && (
        <Rows>
          <Row icon={LinkIcon} label={t('discover.openLink')} to={pasted} />
        </Rows>
      )}
      {matches ? <Results cards={matches} /> : <Loading />}
      {!pasted && matches?.length === 0 && !!cards?.length && (
        <Empty icon={CalendarSearch} title={t('discover.noMatch.title')} text={t('discover.noMatch.text')} />
      )}
      {!pasted && cards?.length === 0 && (
        <Awaiting query={feed}>
          <Empty icon={CalendarSearch} title={t('discover.empty.title')} text={t('discover.empty.text')}>
            <ButtonLink to="/new">{t('calendar.host')}</ButtonLink>
          </Empty>
        </Awaiting>
      )}
    </Page>
  )
}
