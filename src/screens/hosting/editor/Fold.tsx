import { ChevronDown, type LucideIcon } from 'lucide-react'
import { type ReactNode, useId, useState } from 'react'
import styles from './Fold.module.css'

/** Open once asked, or once something inside needs mending. It stays open when that is done. */
export function useUnfolding(hasProblem: boolean) {
  const [isOpen, setOpen] = useState(false)
  if (hasProblem && !isOpen) setOpen(true)
  return [isOpen, setOpen] as const
}

export function Folds({ children }: { children: ReactNode }) {
  return <div className={styles.folds}>{children}</div>
}

interface FoldProps {
  icon: LucideIcon
  label: string
  /** What is set inside, in a line. */
  value: string
  hasProblem?: boolean
  children: ReactNode
}

/** One matter of the form, as a row that says its value and opens onto its fields. */
export function Fold({ icon: Icon, label, value, hasProblem = false, children }: FoldProps) {
  const id = useId()
  const [isOpen, setOpen] = useUnfolding(hasProblem)
  return (
    <section className={styles.fold}>
      <h2>
        <button type="button" aria-expanded={isOpen} aria-describedby={id} onClick={() => setOpen(!isOpen)}>
          <Icon />
          <span>
            {label}
            <small id={id} dir="auto" aria-hidden>
              {value}
            </small>
          </span>
          <ChevronDown className="muted" />
        </button>
      </h2>
      {isOpen && <div className={styles.fields}>{children}</div>}
    </section>
  )
}
