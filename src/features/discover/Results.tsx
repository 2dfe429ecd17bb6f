import { useQuery } from '@tanstack/react-query'
import { CalendarSearch, Link as LinkIcon } from 'lucide-react'
import { useEffect, useLayoutEffect, useRef } from 'react'
import { useTranslation } from 'react-i18next'
import { useLocation } from 'react-router'
import { readFilters } from '../../core/discover/filters.ts'
import type { Findings, Hit } from '../../core/discover/finder.ts'
import type { Box } from '../../core/geo/sphere.ts'
import { pointOfCard } from '../../core/records/card.ts'
import { eventPathOfLink } from '../../core/records/paths.ts'
import type { Point } from '../../core/records/place.ts'
import { network } from '../../sync/device-network.ts'
import { pullFeed } from '../../sync/feed.ts'
import { Awaiting } from '../../ui/Awaiting.tsx'
import { Button, ButtonLink } from '../../ui/Button.tsx'
import { Row, Rows } from '../../ui/Rows.tsx'
import { Empty, Loading } from '../../ui/States.tsx'
import { useSettled } from '../../ui/use-settled.ts'
import { WhenSeen } from '../../ui/WhenSeen.tsx'
import { Highlights } from './Highlights.tsx'
import { HitRow } from './HitRow.tsx'
import { IndexMatches } from './IndexMatches.tsx'
import styles from './Lists.module.css'
import type { FilterState } from './use-filters.ts'
import { valuesOfVisit } from './use-screen-memory.ts'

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

interface ResultsProps {
  state: FilterState
  findings?: Findings
  box?: Box
  chosen?: string[]
  onMore: () => void
  onPoint: (point: Point | undefined) => void
}

export function Results({ state, findings, box, chosen, onMore, onPoint }: ResultsProps) {
  const { t } = useTranslation()
  const { filters, change } = state
  const list = useListScroll(JSON.stringify([filters, chosen]))
  const feed = useQuery({ queryKey: ['feed'], queryFn: () => pullFeed(network).then(() => null) })
  // Rows below the screen would only be thrown away by the next key.
  const isTyping = useSettled(filters.q) !== filters.q
  const pasted = eventPathOfLink(filters.q)
  const { here = [], elsewhere = [], hereCount = 0, elsewhereCount = 0, total } = findings ?? {}
  const shown = here.length + elsewhere.length
  const rows = (hits: Hit[]) =>
    hits.map((hit) => (
      <div
        key={hit.card.uri}
        onPointerEnter={({ pointerType }) => pointerType === 'mouse' && onPoint(pointOfCard(hit.card))}
        onPointerLeave={() => onPoint(undefined)}
      >
        <HitRow hit={hit} onSeries={(series) => change({ series })} />
      </div>
    ))

  const nothing = total ? (
    <Empty icon={CalendarSearch} title={t('discover.noMatch.title')} text={t('discover.noMatch.text')}>
      <Button onClick={() => change(readFilters(new URLSearchParams()))}>{t('discover.clear')}</Button>
    </Empty>
  ) : (
    <Awaiting query={feed}>
      <Empty icon={CalendarSearch} title={t('discover.empty.title')} text={t('discover.empty.text')}>
        <ButtonLink to="/new">{t('calendar.host')}</ButtonLink>
      </Empty>
    </Awaiting>
  )
  return (
    <div ref={list} className={styles.results}>
      {pasted && (
        <Rows>
          <Row icon={LinkIcon} label={t('discover.openLink')} to={pasted} />
        </Rows>
      )}
      {findings ? (
        <Highlights findings={findings} box={box}>
          {rows(here)}
        </Highlights>
      ) : (
        <Loading />
      )}
      {elsewhere.length > 0 && <h2>{t('discover.elsewhere')}</h2>}
      {rows(elsewhere)}
      {shown < hereCount + elsewhereCount ? (
        <div key={shown} className={styles.more}>
          {!isTyping && <WhenSeen onSeen={onMore} />}
        </div>
      ) : (
        findings && !pasted && <IndexMatches state={state} shown={here} empty={!shown && nothing} />
      )}
    </div>
  )
}
