import { ChevronDown } from 'lucide-react'
import { lazy, Suspense, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Town } from '../../../domain/discover/town.ts'
import { boxHolds } from '../../../lib/geo/boxes.ts'
import styles from './DiscoverPage.module.css'
import lists from './Lists.module.css'
import type { SearchResult } from './searcher.ts'

const TownSheet = lazy(async () => ({ default: (await import('./TownSheet.tsx')).TownSheet }))

/** Names where the list is of, and opens the way to choose another town. */
export function TownButton({ answer, onChoose }: { answer?: SearchResult; onChoose: (town: Town | null) => void }) {
  const { t } = useTranslation()
  const [open, setOpen] = useState(false)
  const nameOf = ({ search: { filters, origin, box }, findings: { town } }: SearchResult) => {
    const centre = origin ?? town
    if (box && centre && !filters.q && !boxHolds(box, centre)) return t('discover.town.onMap')
    if (origin) return filters.near === 'me' ? t('discover.town.aroundMe') : (filters.place ?? t('event.pinnedPlace'))
    return town?.name ?? t('discover.town.everywhere')
  }
  return (
    <>
      <button type="button" className={styles.town} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <span dir="auto">{answer ? nameOf(answer) : t('nav.discover')}</span>
        <ChevronDown />
      </button>
      {open && (
        <div className={lists.overMap}>
          <Suspense>
            <TownSheet
              onChoose={(town) => {
                setOpen(false)
                onChoose(town)
              }}
              onClose={() => setOpen(false)}
            />
          </Suspense>
        </div>
      )}
    </>
  )
}
