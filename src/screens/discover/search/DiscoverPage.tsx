import { lazy, Suspense, useCallback, useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Filters } from '../../../domain/discover/filters.ts'
import { logged } from '../../../lib/error-log.ts'
import type { Box, Point } from '../../../lib/geo/sphere.ts'
import type { Rest } from '../../../ui/layout/Drawer.tsx'
import { useTitle } from '../../../ui/layout/Page.tsx'
import { queries } from '../../../ui/state/queries.ts'
import styles from './DiscoverPage.module.css'
import { EventMap } from './EventMap.tsx'
import { FilterBar } from './FilterBar.tsx'
import { Listing } from './Listing.tsx'
import { feedQuery } from './NoResults.tsx'
import { searcher, useFindings } from './searcher.ts'
import { SearchField } from './SearchField.tsx'
import { useFilters } from './use-filters.ts'
import { useRoom } from './use-room.ts'
import { useScreenMemory } from './use-screen-memory.ts'

const SaveAreaSheet = lazy(async () => ({ default: (await import('../areas/index.ts')).SaveAreaSheet }))

const FIRST_ROWS = 6
/** In pixels: a row, and all that is above and below the list. */
const [ROW, CHROME] = [120, 250]

/** As many as can be seen, above the keyboard if it is up, so that each key redraws little. */
const firstRows = () => Math.max(3, Math.ceil(((visualViewport?.height ?? innerHeight) - CHROME) / ROW))

export function DiscoverPage() {
  const { t } = useTranslation()
  const { filters, viewer, change: changeFilters } = useFilters()
  const [rest, setRest] = useScreenMemory<Rest>('rest', filters.q ? 'full' : 'half')
  const [limit, setLimit] = useScreenMemory('limit', FIRST_ROWS)
  const [box, setBox] = useScreenMemory<Box | undefined>('box', undefined)
  const [only, setOnly] = useScreenMemory<string[] | undefined>('only', undefined)
  const [pointedAt, setPointedAt] = useState<Point>()
  const [hasMap, setHasMap] = useState(true)
  const [saving, setSaving] = useState<Box>()
  const { room, roomRef } = useRoom()
  const dropMap = useCallback(() => setHasMap(false), [])
  const answer = useFindings({ filters, ...viewer, box: hasMap ? box : undefined, only, limit })
  const title = t('nav.discover')
  useTitle(title)
  useEffect(() => void queries.query(feedQuery).catch(logged('read the feed of cards')), [])

  // The drawer and the map move with the results: a key lays the list out once, and a map about to be covered rests.
  const [listedText, setListedText] = useState(filters.q)
  if (listedText !== filters.q && answer?.search.filters.q === filters.q) {
    setListedText(filters.q)
    setRest(filters.q ? 'full' : 'half')
  }

  const change = useCallback(
    (changes: Partial<Filters>) => {
      changeFilters(changes)
      setOnly(undefined)
      setLimit(firstRows())
    },
    [changeFilters, setOnly, setLimit],
  )
  const choosePin = (uris: string[] | undefined) => {
    setOnly(uris)
    if (uris) setRest('half')
  }

  return (
    <div className={styles.screen} data-mapless={!hasMap || undefined}>
      <div className={styles.panel}>
        <h1>{title}</h1>
        <SearchField text={filters.q} onChange={(q) => change({ q })} />
        <FilterBar filters={filters} viewer={viewer} change={change} />
        <Listing
          answer={answer}
          rest={hasMap ? rest : 'full'}
          roomRef={roomRef}
          change={change}
          onRest={setRest}
          onLimit={setLimit}
          onChoose={setOnly}
          onPoint={setPointedAt}
          onSave={setSaving}
        />
      </div>
      {/* The list first: starting the map takes a slow phone seconds. */}
      {hasMap && answer && room && (
        <EventMap
          filters={{ ...filters, q: listedText }}
          viewer={viewer}
          rest={rest}
          room={room}
          chosen={only}
          pointedAt={pointedAt}
          onBox={setBox}
          onChoose={choosePin}
          onUnavailable={dropMap}
        />
      )}
      {saving && (
        <Suspense>
          <SaveAreaSheet
            box={saving}
            eventsIn={(area) => searcher().eventsIn(area, viewer)}
            onClose={() => setSaving(undefined)}
          />
        </Suspense>
      )}
    </div>
  )
}
