import type { LucideIcon } from 'lucide-react'
import type { ComponentProps } from 'react'
import styles from './Chip.module.css'

/** A small toggle, for filters. */
export function Chip({ icon: Icon, children, ...props }: { icon?: LucideIcon } & ComponentProps<'button'>) {
  return (
    <button type="button" className={styles.chip} {...props}>
      <span>
        {Icon && <Icon />}
        {children}
      </span>
    </button>
  )
}
