import { ChevronDown } from 'lucide-react'
import { type ComponentProps, type ReactNode, useId } from 'react'
import styles from './Field.module.css'

export interface Labelling {
  label: string
  hint?: string
  error?: string
}

interface ControlProps {
  id: string
  'aria-describedby': string | undefined
  'aria-invalid': true | undefined
  className: string | undefined
}

/** Puts a label, a hint and an error around any control. */
export function Field({
  label,
  hint,
  error,
  children,
}: Labelling & { children: (control: ControlProps) => ReactNode }) {
  const id = useId()
  const note = error ?? hint
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        'aria-describedby': note && `${id}-note`,
        'aria-invalid': error ? true : undefined,
        className: styles.control,
      })}
      {note && (
        <p id={`${id}-note`} className={error ? styles.error : styles.hint} role={error && 'alert'}>
          {note}
        </p>
      )}
    </div>
  )
}

type Editing<Tag extends 'input' | 'textarea' | 'select', Value = string> = Labelling &
  Omit<ComponentProps<Tag>, 'onChange' | 'value'> & { value?: Value; onChange: (value: Value) => void }

export function TextField({ label, hint, error, onChange, ...props }: Editing<'input'>) {
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => <input {...control} {...props} onChange={({ target }) => onChange(target.value)} />}
    </Field>
  )
}

export function TextArea({ label, hint, error, onChange, ...props }: Editing<'textarea'>) {
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => <textarea {...control} {...props} onChange={({ target }) => onChange(target.value)} />}
    </Field>
  )
}

export interface Option<Value> {
  value: Value
  label: string
}

export function SelectField<Value extends string>({
  label,
  hint,
  error,
  options,
  onChange,
  ...props
}: Editing<'select', Value> & { options: Option<Value>[] }) {
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <div className={styles.select}>
          <select {...control} {...props} onChange={({ target }) => onChange(target.value as Value)}>
            {options.map((option) => (
              <option key={option.value} value={option.value}>
                {option.label}
              </option>
            ))}
          </select>
          <ChevronDown />
        </div>
      )}
    </Field>
  )
}

/** Fields side by side where they fit. */
export function FieldRow({ children }: { children: ReactNode }) {
  return <div className={styles.row}>{children}</div>
}
