import { CircleAlert, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import styles from './Pill.module.css'

export type Tone = 'neutral' | 'good' | 'warning' | 'danger' | 'accent'

export interface PillProps {
  tone?: Tone
  icon?: LucideIcon
  children: ReactNode
}

export function Pill({ tone = 'neutral', icon: Icon, children }: PillProps) {
  return (
    <span className={styles.pill} data-tone={tone}>
      {Icon && <Icon />}
      {children}
    </span>
  )
}

interface NoticeProps {
  tone?: Tone
  icon: LucideIcon
  title: string
  role?: 'alert' | 'status'
  children?: ReactNode
}

/** A pill grown to a paragraph: something that the person should know before going on. */
export function Notice({ tone = 'neutral', icon: Icon, title, role, children }: NoticeProps) {
  return (
    <div className={styles.notice} data-tone={tone} role={role}>
      <Icon />
      <div>
        <strong>{title}</strong>
        {children}
      </div>
    </div>
  )
}

/** Says at once, aloud too, that something the person asked for has failed. */
export const ErrorNotice = (props: Pick<NoticeProps, 'title' | 'children'>) => (
  <Notice tone="danger" role="alert" icon={CircleAlert} {...props} />
)
