import { type ReactNode, type Ref, useRef } from 'react'
import { useTranslation } from 'react-i18next'
import { TextField } from '../../../ui/controls/Field.tsx'
import { LongList } from '../../../ui/layout/LongList.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { useMatching } from '../../../widgets/people/index.ts'
import styles from './GuestSearch.module.css'
import type { ListedGuest } from './use-guest-book.ts'

interface GuestSearchProps {
  guests: ListedGuest[]
  /** How many of them cannot be found, for want of a name. */
  nameless: number
  typed: string
  onType: (typed: string) => void
  ref?: Ref<HTMLInputElement>
  children: (guest: ListedGuest) => ReactNode
}

/** A host's list under a field that narrows it. */
export function GuestSearch({ guests, nameless, typed, onType, ref, children }: GuestSearchProps) {
  const { t } = useTranslation()
  const matching = useMatching(guests, typed)
  const hints = [
    matching?.length === 0 && t('guestList.noMatch'),
    !!typed && nameless > 0 && t('guestList.names.missing', { count: nameless }),
  ]
  const whole = useRef<HTMLDivElement>(null)
  const narrow = (text: string) => {
    // Someone who has scrolled far down is shown the first matches.
    if (whole.current && whole.current.getBoundingClientRect().top < 0) whole.current.scrollIntoView()
    onType(text)
  }
  return (
    <div ref={whole} className={styles.search}>
      <div className={styles.field}>
        <TextField
          ref={ref}
          type="search"
          label={t('guestList.search')}
          value={typed}
          onChange={narrow}
          hint={hints.filter(Boolean).join(' ') || undefined}
        />
      </div>
      {matching ? <LongList items={matching}>{children}</LongList> : <Loading />}
    </div>
  )
}
