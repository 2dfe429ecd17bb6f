import { type ReactNode, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Button } from '../../ui/controls/Button.tsx'
import { TextField } from '../../ui/controls/Field.tsx'
import styles from '../../ui/layout/Page.module.css'
import { useAction } from '../../ui/state/use-action.ts'
import { findByHandle } from './find-by-handle.ts'

interface AddByHandleProps {
  label: string
  hint?: string
  /** The button's words. */
  action: string
  tone?: 'primary' | 'plain'
  /** The event's host, who is told that there is no need to add themselves. */
  host?: string
  takesSeveral?: boolean
  /** Called for each press that finds anyone. */
  onFound: (dids: [string, ...string[]]) => Promise<void> | void
  /** Further controls, between the field and the button. */
  children?: ReactNode
}

/** Looks up typed handles. It may lie inside a form, so it is not one itself. */
export function AddByHandle({
  label,
  hint,
  action,
  tone = 'primary',
  host = '',
  takesSeveral,
  onFound,
  children,
}: AddByHandleProps) {
  const { t } = useTranslation()
  const [typed, setTyped] = useState('')
  const {
    mutate,
    data: mistake,
    isPending,
  } = useAction(async () => {
    const words = takesSeveral ? (typed.match(/[^\s,;]+/g) ?? ['']) : [typed]
    const found = await Promise.all(words.map(async (word) => ({ word, ...(await findByHandle(word, host)) })))
    const [first, ...rest] = found.flatMap((each) => ('did' in each ? each.did : []))
    if (first) await onFound([first, ...rest])
    const missed = found.filter((each) => 'mistake' in each)
    // What could not be found stays, to be put right.
    setTyped(missed.map(({ word }) => word).join(' '))
    return missed[0]?.mistake
  })
  return (
    <div className={styles.form}>
      <TextField
        label={label}
        hint={hint}
        value={typed}
        onChange={setTyped}
        error={mistake && t(`coHosts.mistake.${mistake}`)}
        autoCapitalize="none"
        autoComplete="off"
        autoCorrect="off"
        spellCheck={false}
        enterKeyHint="go"
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.nativeEvent.isComposing) return
          event.preventDefault()
          mutate()
        }}
      />
      {children}
      <Button tone={tone} disabled={isPending} onClick={() => mutate()}>
        {action}
      </Button>
    </div>
  )
}
