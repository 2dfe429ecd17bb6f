import type { ReactNode } from 'react'
import styles from '../layout/Page.module.css'

/** Fields one under another. Enter and the submit button both call `onSubmit`. */
export function Form({ onSubmit, children }: { onSubmit: () => void; children: ReactNode }) {
  return (
    <form
      className={styles.form}
      noValidate
      onSubmit={(event) => {
        event.preventDefault()
        onSubmit()
      }}
    >
      {children}
    </form>
  )
}
