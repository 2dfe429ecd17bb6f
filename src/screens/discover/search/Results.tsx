import { Link as LinkIcon } from 'lucide-react'
import { useEffect, useLayoutEffect, useRef, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useLocation } from 'react-router'
import { readFilters } from '../../../domain/discover/filters.ts'
import type { Hit } from '../../../domain/discover/finder.ts'
import { pointOfCard } from '../../../domain/event/card.ts'
import { eventPathOfLink } from '../../../domain/records/read-links.ts'
import type { Point } from '../../../lib/geo/sphere.ts'
import { sameJson } from '../../../lib/json.ts'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { WhenSeen } from '../../../ui/layout/WhenSeen.tsx'
import { useRecycledKeys } from '../../../ui/state/use-recycled-keys.ts'
import { useSettled } from '../../../ui/state/use-settled.ts'
import { Highlights } from './Highlights.tsx'
import { HitRow } from './HitRow.tsx'
import { IndexMatches } from './IndexMatches.tsx'
import styles from './Lists.module.css'
import { NoResults } from './NoResults.tsx'
import type { SearchResult } from './searcher.ts'
import type { FilterState } from './use-filters.ts'
import { valuesOfVisit } from './use-screen-memory.ts'

const MORE_ROWS = 24

/** The list scrolls inside the drawer, where the router cannot restore it. It starts again when `subject` changes. */
function useListScroll(subject: string) {
  const list = useRef<HTMLDivElement>(null)
  const memory = valuesOfVisit(useLocation().key)
  useLayoutEffect(() => {
    const top = memory.get('subject') === subject ? Number(memory.get('scroll') ?? 0) : 0
    // Setting it forces a layout, which typing can do without.
    if (list.current && (top || memory.get('scroll'))) list.current.scrollTop = top
    memory.set('subject', subject).set('scroll', top)
  }, [memory, subject])
  useEffect(() => {
    const element = list.current
    const remember = () => memory.set('scroll', element?.scrollTop)
    element?.addEventListener('scroll', remember, { passive: true })
    return () => element?.removeEventListener('scroll', remember)
  }, [memory])
  return list
}

export interface ResultsProps {
  answer: SearchResult
  change: FilterState['change']
  onLimit: (limit: number) => void
  onPoint: (point: Point | undefined) => void
}

export function Results({ answer, change, onLimit, onPoint }: ResultsProps) {
  const { t } = useTranslation()
  const { filters, only, limit, now, zone, origin } = answer.search
  const list = useListScroll(JSON.stringify([filters, only]))
  const pasted = eventPathOfLink(filters.q)
  const { here, elsewhere, hereCount, elsewhereCount, total } = answer.findings
  const { closest = [], similar = [] } = Object.groupBy(here, (hit) =>
    hit.similar && !here[0]?.similar ? 'similar' : 'closest',
  )
  const shown = here.length + elsewhere.length
  const hasMore = shown < hereCount + elsewhereCount
  const uris = [...here, ...elsewhere].map(({ card }) => card.uri)
  const keys = useRecycledKeys(uris)
  // New pictures, rows below the screen and the index wait for a pause: the next key would only throw them away.
  const isTyping = useSettled(filters.q) !== filters.q && !!filters.q
  const [pictured, setPictured] = useState(uris)
  if (!isTyping && !sameJson(pictured, uris)) setPictured(uris)
  const rows = (hits: Hit[]) =>
    hits.map((hit) => (
      <div
        key={keys.get(hit.card.uri)}
        onPointerEnter={({ pointerType }) => pointerType === 'mouse' && onPoint(pointOfCard(hit.card))}
        onPointerLeave={() => onPoint(undefined)}
      >
        <HitRow
          hit={hit}
          coverless={isTyping && !pictured.includes(hit.card.uri)}
          onSeries={(series) => change({ series })}
        />
      </div>
    ))

  const empty = !shown && (
    <NoResults holdsEvents={total > 0} onClear={() => change(readFilters(new URLSearchParams()))} />
  )
  return (
    <div ref={list} className={styles.results}>
      {pasted && (
        <Rows>
          <Row icon={LinkIcon} label={t('discover.openLink')} to={pasted} />
        </Rows>
      )}
      <Highlights answer={answer}>{rows(closest)}</Highlights>
      {similar.length > 0 && <h2>{t('discover.similar')}</h2>}
      {rows(similar)}
      {elsewhere.length > 0 && <h2>{t('discover.elsewhere')}</h2>}
      {rows(elsewhere)}
      {hasMore && !isTyping && (
        <div key={shown} className={styles.more}>
          <WhenSeen onSeen={() => onLimit(limit + MORE_ROWS)} />
        </div>
      )}
      {!hasMore &&
        !pasted &&
        (isTyping || only ? empty : <IndexMatches filters={filters} viewer={{ now, zone, origin }} empty={empty} />)}
    </div>
  )
}
