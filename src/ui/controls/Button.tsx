import type { LucideIcon } from 'lucide-react'
import type { ComponentProps } from 'react'
import styles from './Button.module.css'
import { Link } from './Link.tsx'

interface Look {
  tone?: 'primary' | 'plain' | 'quiet' | 'danger'
  icon?: LucideIcon
}

/** The second half of a double click does nothing. It would repeat the first, undo it, or press what took its place. */
export function Button({ tone = 'plain', icon: Icon, children, onClick, ...props }: Look & ComponentProps<'button'>) {
  return (
    <button
      type="button"
      className={styles.button}
      data-tone={tone}
      onClick={(event) => (event.detail > 1 ? event.preventDefault() : onClick?.(event))}
      {...props}
    >
      {Icon && <Icon />}
      {children}
    </button>
  )
}

export function ButtonLink({ tone = 'plain', icon: Icon, children, ...props }: Look & ComponentProps<typeof Link>) {
  return (
    <Link className={styles.button} data-tone={tone} {...props}>
      {Icon && <Icon />}
      {children}
    </Link>
  )
}

/** Attributes for a link that leaves the app. Links come from strangers, so they learn nothing and gain no rank. */
export const outward = { target: '_blank', rel: 'noopener noreferrer nofollow ugc' } as const

export function IconButton({
  icon: Icon,
  label,
  tone = 'plain',
  ...props
}: Look & { icon: LucideIcon; label: string } & ComponentProps<'button'>) {
  return (
    <button type="button" className={styles.icon} data-tone={tone} aria-label={label} title={label} {...props}>
      <Icon />
    </button>
  )
}

/** Buttons side by side, wrapping when their words are long. */
export function Actions(props: ComponentProps<'div'>) {
  return <div className={styles.actions} {...props} />
}
