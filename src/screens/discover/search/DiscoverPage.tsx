import { List, Map as MapIcon } from 'lucide-react'
import { lazy, Suspense, useCallback, useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Filters } from '../../../domain/discover/filters.ts'
import type { Town } from '../../../domain/discover/town.ts'
import { logged } from '../../../lib/error-log.ts'
import type { Box, Point } from '../../../lib/geo/sphere.ts'
import { device } from '../../../store/device.ts'
import { chooseTown } from '../../../store/discover/preferences.ts'
import { useWide } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import type { Rest } from '../../../ui/layout/Drawer.tsx'
import { useTitle } from '../../../ui/layout/Page.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { queries } from '../../../ui/state/queries.ts'
import styles from './DiscoverPage.module.css'
import { EventMap } from './EventMap.tsx'
import { FilterBar } from './FilterBar.tsx'
import { Listing } from './Listing.tsx'
import { feedQuery } from './NoResults.tsx'
import { searcher, useFindings } from './searcher.ts'
import { SearchField } from './SearchField.tsx'
import { TownButton } from './TownButton.tsx'
import { useFilters } from './use-filters.ts'
import { usePreferences } from './use-preferences.ts'
import { useRoom } from './use-room.ts'
import { useScreenMemory } from './use-screen-memory.ts'

const SaveAreaSheet = lazy(async () => ({ default: (await import('../areas/index.ts')).SaveAreaSheet }))

const FIRST_ROWS = 6
/** In pixels: a row, and all that is above and below the list. */
const [ROW, CHROME] = [120, 290]

/** As many as can be seen, above the keyboard if it is up, so that each key redraws little. */
const firstRows = () => Math.max(3, Math.ceil(((visualViewport?.height ?? innerHeight) - CHROME) / ROW))

export function DiscoverPage() {
  const { t } = useTranslation()
  const { filters, viewer, change: changeFilters } = useFilters()
  const { home, prefersMap } = usePreferences(viewer.zone) ?? {}
  const wide = useWide()
  // On a phone the list is the drawer at its full height, and the map is what shows when it is lower.
  const [moved, setRest] = useScreenMemory<Rest | undefined>('rest', undefined)
  const rest = moved ?? (prefersMap && !filters.q ? 'low' : 'full')
  const [limit, setLimit] = useScreenMemory('limit', FIRST_ROWS)
  const [box, setBox] = useScreenMemory<Box | undefined>('box', undefined)
  const [only, setOnly] = useScreenMemory<string[] | undefined>('only', undefined)
  const [pointedAt, setPointedAt] = useState<Point>()
  const [choices, setChoices] = useState(0)
  const [hasMap, setHasMap] = useState(true)
  const [saving, setSaving] = useState<Box>()
  const { room, roomRef } = useRoom()
  const dropMap = useCallback(() => setHasMap(false), [])
  const answer = useFindings(home && { filters, ...viewer, ...home, box: hasMap ? box : undefined, only, limit })
  const showsMap = hasMap && (wide || rest !== 'full')
  // Starting the map takes a slow phone seconds, so it waits to be asked for.
  const [isMapStarted, setMapStarted] = useState(false)
  if (showsMap && answer && !isMapStarted) setMapStarted(true)
  const title = t('nav.discover')
  useTitle(title)
  useEffect(() => void queries.query(feedQuery).catch(logged('read the feed of cards')), [])

  // The drawer and the map move with the results: a key lays the list out once, and a map about to be covered rests.
  const [listedText, setListedText] = useState(filters.q)
  if (listedText !== filters.q && answer?.search.filters.q === filters.q) {
    setListedText(filters.q)
    setRest(undefined)
  }

  const change = useCallback(
    (changes: Partial<Filters>) => {
      changeFilters(changes)
      setOnly(undefined)
      setLimit(firstRows())
      if ('near' in changes && !showsMap) setBox(undefined)
    },
    [changeFilters, setOnly, setLimit, setBox, showsMap],
  )
  const choosePin = (uris: string[] | undefined) => {
    setOnly(uris)
    setRest(uris ? 'half' : 'low')
  }
  const settle = useCallback(
    (next: Rest) => {
      setRest(next)
      device.setSetting('prefersMap', next !== 'full').catch(logged('remember the choice of map or list'))
    },
    [setRest],
  )
  const moveTo = (town: Town | null) => {
    change({ near: undefined, place: undefined, km: undefined })
    chooseTown(device, town).then(() => setChoices(choices + 1), reportFailure)
  }

  return (
    <div className={styles.screen} data-mapless={!hasMap || undefined} data-list={!showsMap || undefined}>
      <div className={styles.panel}>
        <h1>{title}</h1>
        <TownButton answer={answer} onChoose={moveTo} />
        <SearchField text={filters.q} onChange={(q) => change({ q })} />
        <FilterBar filters={filters} viewer={viewer} change={change} />
        <Listing
          answer={answer}
          rest={hasMap ? rest : 'full'}
          roomRef={roomRef}
          change={change}
          onRest={settle}
          onLimit={setLimit}
          onChoose={setOnly}
          onPoint={setPointedAt}
          onSave={setSaving}
        />
      </div>
      {hasMap && !wide && (
        <div className={styles.switch}>
          <Button icon={showsMap ? List : MapIcon} onClick={() => settle(showsMap ? 'full' : 'low')}>
            {t(showsMap ? 'discover.showList' : 'discover.showMap')}
          </Button>
        </div>
      )}
      {hasMap && isMapStarted && answer && room && (
        <EventMap
          home={{ town: answer.findings.town, choices }}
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
