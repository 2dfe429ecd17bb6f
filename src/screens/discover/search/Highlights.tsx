import { Sparkles } from 'lucide-react'
import { memo, type ReactNode, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Hit } from '../../../domain/discover/finder.ts'
import { type EventCard, pointOfCard } from '../../../domain/event/card.ts'
import { canonicalEventUri } from '../../../domain/records/uris.ts'
import { boxHolds } from '../../../lib/geo/boxes.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { viewEvent } from '../../../store/event/views.ts'
import { refreshEvent } from '../../../sync/catch-up/refresh-event.ts'
import { network } from '../../../sync/device-network.ts'
import { Pill } from '../../../ui/display/Pill.tsx'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { EventRow, JoinLink } from '../../../widgets/event-list/index.ts'
import styles from './Lists.module.css'
import type { SearchResult } from './searcher.ts'

/** Fetched in full, for its join link and so that the stream moves its count. */
function UnderWay({ card }: { card: EventCard }) {
  const { t } = useTranslation()
  const account = useAccount()
  const uri = canonicalEventUri(card.uri)
  const shown = useStored(viewEvent, uri, account)
  useRefresh(['under way', uri], () => refreshEvent(network, uri), { staleTime: 15 * MINUTE })
  const going = shown?.counts.going ?? card.going
  return (
    <EventRow card={card} tile>
      {shown && <JoinLink shown={shown} />}
      {!!going && t('guests.going', { count: going })}
    </EventRow>
  )
}

function Recommended({ hit: { card, distance, reason } }: { hit: Hit }) {
  const { t } = useTranslation()
  return (
    <EventRow card={card} distance={distance} dated tile>
      {reason && (
        <Pill tone="good" icon={Sparkles}>
          {t(`discover.reason.${reason.kind}`, {
            count: 'count' in reason ? reason.count : undefined,
            tag: 'tag' in reason && reason.tag,
          })}
        </Pill>
      )}
    </EventRow>
  )
}

function Shelf({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      <div className={styles.shelf}>{children}</div>
    </section>
  )
}

/** A shelf with nothing local holds only events to join online, and comes after the local rows. */
function ShelvesOn({ side, answer }: { side: 'above' | 'below'; answer: SearchResult }) {
  const { t } = useTranslation()
  const { underWay, recommended, here, hereCount, area } = answer.findings
  const isLocal = (card: EventCard) => !area || boxHolds(area, pointOfCard(card))
  const shelves = [
    { title: t('when.now'), tiles: underWay.map((card) => ({ card, tile: <UnderWay key={card.uri} card={card} /> })) },
    {
      title: t('discover.recommended'),
      tiles: recommended.map((hit) => ({ card: hit.card, tile: <Recommended key={hit.card.uri} hit={hit} /> })),
    },
  ].map(({ title, tiles }) => {
    const local = tiles.some(({ card }) => isLocal(card))
    const sorted = tiles.toSorted((a, b) => Number(isLocal(b.card)) - Number(isLocal(a.card)))
    // The key starts a shelf afresh when its first item changes; the browser would stay snapped to the old one.
    const shelf = (
      <Shelf key={`${title} ${sorted[0]?.card.uri}`} title={local ? title : `${title} · ${t('mode.virtual')}`}>
        {sorted.map(({ tile }) => tile)}
      </Shelf>
    )
    return tiles.length > 0 && local === (side === 'above') && shelf
  })
  if (side === 'below') return here.length === hereCount && shelves
  return (
    <>
      {shelves}
      {shelves.some(Boolean) && hereCount > 0 && <h2>{t('discover.byDate')}</h2>}
    </>
  )
}

const Shelves = memo(ShelvesOn)

/** What is on now and what is recommended, around the rows of the events on the map. */
export function Highlights({ answer, children }: { answer: SearchResult; children: ReactNode }) {
  // A search stows them: taking them down would slow its first key, and putting them back its end.
  const searching = !!answer.search.filters.q.trim()
  const [browsed, setBrowsed] = useState(answer)
  if (!searching && browsed !== answer) setBrowsed(answer)
  const shelves = (side: 'above' | 'below') => (
    <div className={styles.shelves} data-stowed={searching || undefined}>
      <Shelves side={side} answer={browsed} />
    </div>
  )
  return (
    <>
      {shelves('above')}
      {children}
      {shelves('below')}
    </>
  )
}
