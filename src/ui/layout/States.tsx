import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { Actions } from '../controls/Button.tsx'
import styles from './States.module.css'

interface EmptyProps {
  icon: LucideIcon
  title: string
  text: string
  /** The heading is the page's own when there is nothing else on it. */
  heading?: 'h1' | 'h2'
  /** What to do next. */
  children?: ReactNode
}

/** Stands where content would be when there is none, or it could not be had. */
export function Empty({ icon: Icon, title, text, heading: Heading = 'h2', children }: EmptyProps) {
  return (
    <div className={styles.empty}>
      <span className={styles.badge}>
        <Icon />
      </span>
      <Heading>{title}</Heading>
      <p>{text}</p>
      {children && <Actions>{children}</Actions>}
    </div>
  )
}

/** The outline of a list. It fades in late, so a quick answer never flashes it. */
export function Loading() {
  const { t } = useTranslation()
  return (
    <output className={styles.loading}>
      <span className="visually-hidden">{t('common.loading')}</span>
      <span />
      <span />
      <span />
    </output>
  )
}
