import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import type { BadgeDefinition } from '../../../domain/attest/badges.ts'
import { useTitle } from '../../../ui/layout/Page.tsx'
import { Cover } from '../../../widgets/event-list/index.ts'
import styles from './Badges.module.css'

interface BadgeProps {
  uri: string
  definition?: BadgeDefinition
}

export function BadgeArt({ uri, definition, size }: BadgeProps & { size: 'small' | 'medium' | 'large' }) {
  return (
    <div className={styles.medal} data-size={size}>
      <Cover eventUri={uri} cid={definition?.imageCid} />
    </div>
  )
}

/** A badge at the head of a page about it. */
export function BadgeHero({ uri, definition, children }: BadgeProps & { children?: ReactNode }) {
  const { t } = useTranslation()
  const name = definition?.name ?? t('badges.unnamed')
  useTitle(name)
  return (
    <div className={styles.hero}>
      <BadgeArt uri={uri} definition={definition} size="large" />
      <h1 dir="auto">{name}</h1>
      {definition?.description && <p dir="auto">{definition.description}</p>}
      {children}
    </div>
  )
}
