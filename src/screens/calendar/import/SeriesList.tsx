import { Lock } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Pill } from '../../../ui/display/Pill.tsx'
import { describeWhen } from '../../../widgets/event-list/index.ts'
import type { Series } from './series.ts'
import styles from './SeriesList.module.css'

const PAGE = 50

interface SeriesListProps {
  offered: Series[]
  isChosen: (series: Series) => boolean
  onChoose: (series: Series, chosen: boolean) => void
}

export function SeriesList({ offered, isChosen, onChoose }: SeriesListProps) {
  const { t } = useTranslation()
  const formats = useFormats()
  const [shown, setShown] = useState(PAGE)
  return (
    <>
      <ul className={styles.list}>
        {offered.slice(0, shown).map((series) => {
          const { key, first, entries } = series
          const { date, time } = describeWhen(first, formats, t)
          const dates = entries.length > 1 && t('import.dates', { total: entries.length })
          return (
            <li key={key}>
              <label>
                <input
                  type="checkbox"
                  checked={isChosen(series)}
                  onChange={({ target }) => onChoose(series, target.checked)}
                />
                <strong dir="auto">{first.name ?? t('outbox.unnamed')}</strong>
                <small>{[date, time, dates, first.location].filter(Boolean).join(' · ')}</small>
              </label>
              {series.isPrivate && (
                <Pill tone="warning" icon={Lock}>
                  {t('import.private')}
                </Pill>
              )}
              {series.isUpdate && (
                <Pill tone="accent">{t(first.cancelled ? 'status.cancelled' : 'import.changed')}</Pill>
              )}
            </li>
          )
        })}
      </ul>
      {offered.length > shown && <Button onClick={() => setShown(shown + PAGE * 4)}>{t('import.more')}</Button>}
    </>
  )
}
