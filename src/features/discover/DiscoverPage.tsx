import { Download, Search, X } from 'lucide-react'
import { lazy, Suspense, useCallback, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Filters } from '../../core/discover/filters.ts'
import type { Findings, Search as Question } from '../../core/discover/finder.ts'
import type { Box } from '../../core/geo/sphere.ts'
import type { Point } from '../../core/records/place.ts'
import { Button } from '../../ui/Button.tsx'
import { Drawer, type Rest } from '../../ui/Drawer.tsx'
import { useTitle } from '../../ui/Page.tsx'
import { SyncPill } from '../sync-status/index.ts'
import styles from './DiscoverPage.module.css'
import { EventMap } from './EventMap.tsx'
import { FilterBar } from './FilterBar.tsx'
import { Results } from './Results.tsx'
import { searcher, useSearcher } from './searcher.ts'
import { useFilters } from './use-filters.ts'
import { useScreenMemory } from './use-screen-memory.ts'

const SaveAreaSheet = lazy(async () => ({ default: (await import('../areas/index.ts')).SaveAreaSheet }))

/** About a screenful, so that each key redraws little. */
const FIRST_ROWS = 7
const MORE_ROWS = 24

const find = (api: ReturnType<typeof searcher>, question: Question): Promise<Findings> => api.find(question)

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
  const dropMap = useCallback(() => setHasMap(false), [])
  const shownBox = hasMap ? box : undefined
  const findings = useSearcher('findings', { filters, ...viewer, box: shownBox, only, limit }, find)
  useTitle(t('nav.discover'))

  const change = (changes: Partial<Filters>) => {
    changeFilters(changes)
    setOnly(undefined)
    setLimit(FIRST_ROWS)
    if (changes.q !== undefined) setRest(changes.q ? 'full' : 'half')
  }
  const choosePin = (uris: string[] | undefined) => {
    setOnly(uris)
    if (uris) setRest('half')
  }
  const scope = only ? 'spot' : box && hasMap && !filters.q.trim() && !filters.series ? 'here' : 'found'
  const header = (
    <div className={styles.count}>
      <h2 aria-live="polite">
        {findings ? t(`discover.count.${scope}`, { count: findings.hereCount }) : t('common.loading')}
      </h2>
      {only && (
        <Button tone="quiet" icon={X} onClick={() => setOnly(undefined)}>
          {t('discover.showAll')}
        </Button>
      )}
      {scope === 'here' && (
        <Button tone="quiet" icon={Download} onClick={() => setSaving(box)}>
          {t('areas.save')}
        </Button>
      )}
    </div>
  )

  return (
    <div className={styles.screen} data-mapless={!hasMap || undefined}>
      <div className={styles.panel}>
        <h1>{t('nav.discover')}</h1>
        <search className={styles.search}>
          <Search />
          <input
            type="search"
            aria-label={t('discover.search')}
            placeholder={t('discover.searchHint')}
            value={filters.q}
            onChange={({ target }) => change({ q: target.value })}
            enterKeyHint="search"
          />
          <SyncPill />
        </search>
        <FilterBar filters={filters} viewer={viewer} change={change} />
        <div className={styles.room}>
          <Drawer rest={hasMap ? rest : 'full'} onRest={setRest} header={header}>
            <Results
              state={{ filters, viewer, change }}
              findings={findings}
              box={shownBox}
              chosen={only}
              onMore={() => setLimit(limit + MORE_ROWS)}
              onPoint={setPointedAt}
            />
          </Drawer>
        </div>
      </div>
      {hasMap && (
        <EventMap
          filters={filters}
          viewer={viewer}
          rest={rest}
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
