import { Download, X } from 'lucide-react'
import { memo, type Ref } from 'react'
import { useTranslation } from 'react-i18next'
import type { Box } from '../../../lib/geo/sphere.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Drawer, type Rest } from '../../../ui/layout/Drawer.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import styles from './DiscoverPage.module.css'
import { Results, type ResultsProps } from './Results.tsx'
import type { SearchResult } from './searcher.ts'

interface ListingProps extends Omit<ResultsProps, 'answer'> {
  answer?: SearchResult
  rest: Rest
  roomRef: Ref<HTMLDivElement>
  onRest: (rest: Rest) => void
  onChoose: (uris: undefined) => void
  onSave: (box: Box) => void
}

function scopeOf({ search: { only, filters }, findings: { area } }: SearchResult) {
  if (only) return 'spot'
  return area && !filters.q.trim() && !filters.series ? 'here' : 'found'
}

function DrawerOfResults({ answer, rest, roomRef, onRest, onChoose, onSave, ...results }: ListingProps) {
  const { t } = useTranslation()
  const scope = answer && scopeOf(answer)
  const box = answer?.search.box
  const header = (
    <div className={styles.count}>
      <h2 aria-live="polite">
        {scope ? t(`discover.count.${scope}`, { count: answer.findings.hereCount }) : t('common.loading')}
      </h2>
      {scope === 'spot' && (
        <Button tone="quiet" icon={X} onClick={() => onChoose(undefined)}>
          {t('discover.showAll')}
        </Button>
      )}
      {scope === 'here' && box && (
        <Button tone="quiet" icon={Download} onClick={() => onSave(box)}>
          {t('areas.save')}
        </Button>
      )}
    </div>
  )
  return (
    <div ref={roomRef} className={styles.room}>
      <Drawer rest={rest} onRest={onRest} header={header}>
        {answer ? <Results answer={answer} {...results} /> : <Loading />}
      </Drawer>
    </div>
  )
}

/** Drawn from the search that was answered, so a key changes nothing here until its results are in. */
export const Listing = memo(DrawerOfResults)
