import { KeyRound } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import type { IssuerClient } from '../../../atproto/api/issuer-api.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { ChipLink } from '../../../ui/controls/Chip.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import styles from './Ledger.module.css'
import { useUnsavedCodes } from './unsaved-codes.ts'
import { AdminClient } from './use-admin.ts'

interface LedgerProps {
  client: IssuerClient
  label: string
  /** The first section is at this path, and the others are under it. */
  path: string
  sections: { name: string; label: string }[]
  current: string
  children: ReactNode
}

/** The frame of one owner's tickets, be they an event's or the operator's. */
export function Ledger({ client, label, path, sections, current, children }: LedgerProps) {
  const { t } = useTranslation()
  const { length: count } = useUnsavedCodes(client)
  return (
    <AdminClient value={client}>
      <nav className={styles.sections} aria-label={label}>
        {sections.map((section, i) => (
          <ChipLink key={section.name} to={i ? `${path}/${section.name}` : path} end replace>
            {section.label}
          </ChipLink>
        ))}
      </nav>
      {count > 0 && current !== 'codes' && (
        <Notice tone="warning" icon={KeyRound} title={t('admin.codes.made', { count })}>
          <ButtonLink to={`${path}/codes`} replace>
            {t('admin.codes.show')}
          </ButtonLink>
        </Notice>
      )}
      <Fragment key={current}>{children}</Fragment>
    </AdminClient>
  )
}
