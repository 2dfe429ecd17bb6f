import { useTranslation } from 'react-i18next'
import type { Overview } from '../../../atproto/api/issuer-admin.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import styles from './Ledger.module.css'

const COUNTS = ['tickets', 'claimed', 'voided', 'rsvps', 'awards'] as const

export function Counts({ counts }: Pick<Overview, 'counts'>) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  return (
    <dl className={styles.counts}>
      {COUNTS.map((name) => (
        <div key={name}>
          <dt>{t(`admin.count.${name}`)}</dt>
          <dd>{counts[name].toLocaleString(locale)}</dd>
        </div>
      ))}
    </dl>
  )
}
