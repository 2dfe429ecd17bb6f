import type { LucideIcon } from 'lucide-react'
import type { ComponentProps } from 'react'
import styles from './Chip.module.css'
import { NavLink } from './Link.tsx'

/** One of a page's sections. */
export function ChipLink({
  children,
  ...props
}: Omit<ComponentProps<typeof NavLink>, 'children'> & { children: string }) {
  return (
    <NavLink className={styles.chip} {...props}>
      <span>{children}</span>
    </NavLink>
  )
}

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
