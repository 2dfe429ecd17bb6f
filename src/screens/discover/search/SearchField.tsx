import { Search } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import styles from './DiscoverPage.module.css'

/** Made once, so that a key redraws neither. */
const [icon, pill] = [<Search key="icon" />, <SyncPill key="pill" />]

export function SearchField({ text, onChange }: { text: string; onChange: (text: string) => void }) {
  const { t } = useTranslation()
  return (
    <div role="search" className={styles.search}>
      {icon}
      <input
        type="search"
        aria-label={t('discover.search')}
        placeholder={t('discover.searchHint')}
        value={text}
        onChange={({ target }) => onChange(target.value)}
        enterKeyHint="search"
        autoComplete="off"
        autoCorrect="off"
        spellCheck={false}
      />
      {pill}
    </div>
  )
}
