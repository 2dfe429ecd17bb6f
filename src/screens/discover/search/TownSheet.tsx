import { Globe } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { Town } from '../../../domain/discover/town.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { PlaceSearch } from '../../../widgets/places/index.ts'
import styles from './DiscoverPage.module.css'

export function TownSheet({ onChoose, onClose }: { onChoose: (town: Town | null) => void; onClose: () => void }) {
  const { t } = useTranslation()
  return (
    <Sheet title={t('discover.town.title')} onClose={onClose}>
      <div className={styles.townSearch}>
        <PlaceSearch
          label={t('discover.town.label')}
          secret
          onPick={({ locality = '', point }) => onChoose({ name: locality, ...point })}
        />
      </div>
      <Button icon={Globe} onClick={() => onChoose(null)}>
        {t('discover.town.everywhere')}
      </Button>
    </Sheet>
  )
}
