import { type ReactNode, useId, useState } from 'react'
import styles from './Choice.module.css'
import type { Option } from './Field.tsx'

interface ChoiceProps<Value> {
  label: string
  options: (Option<Value> & { description?: ReactNode })[]
  value: Value
  onChange: (value: Value) => void
  /** `segments` is one compact row with its label hidden; `cards` has room for descriptions. */
  look: 'segments' | 'cards'
}

export function Choice<Value extends string>({ label, options, value, onChange, look }: ChoiceProps<Value>) {
  const id = useId()
  // The value may come back by way of the URL or the store, and the tap must show before it does.
  const [tapped, setTapped] = useState<{ over: Value; value: Value }>()
  if (tapped && tapped.over !== value) setTapped(undefined)
  const choose = (next: Value) => {
    setTapped({ over: value, value: next })
    onChange(next)
  }
  return (
    <div role="radiogroup" aria-labelledby={id} className={styles[look]}>
      <span id={id} className={look === 'cards' ? styles.legend : 'visually-hidden'}>
        {label}
      </span>
      {options.map((option, i) => (
        <label key={option.value}>
          <input
            type="radio"
            name={id}
            checked={option.value === (tapped?.value ?? value)}
            onChange={() => choose(option.value)}
            aria-labelledby={`${id}-${i}`}
            aria-describedby={option.description ? `${id}-${i}-more` : undefined}
          />
          <span id={`${id}-${i}`}>{option.label}</span>
          {option.description && <small id={`${id}-${i}-more`}>{option.description}</small>}
        </label>
      ))}
    </div>
  )
}

export function Switch({
  label,
  checked,
  onChange,
}: {
  label: string
  checked: boolean
  onChange: (on: boolean) => void
}) {
  return (
    <label className={styles.switch}>
      {label}
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
    </label>
  )
}
