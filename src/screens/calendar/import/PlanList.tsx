import { type ReactNode, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Button } from '../../../ui/controls/Button.tsx'
import styles from './PlanList.module.css'

const PAGE = 50

export interface Tick {
  checked: boolean
  onChange: (checked: boolean) => void
}

export function PlanRow({
  name,
  when,
  checked,
  onChange,
  children,
}: Tick & { name: string; when: string; children: ReactNode }) {
  return (
    <li>
      <label>
        <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
        <strong dir="auto">{name}</strong>
        <small>{when}</small>
      </label>
      {children}
    </li>
  )
}

/** A file may hold thousands, so they are drawn a page at a time. */
export function PlanList<Item>({ items, children: row }: { items: Item[]; children: (item: Item) => ReactNode }) {
  const { t } = useTranslation()
  const [shown, setShown] = useState(PAGE)
  return (
    <>
      <ul className={styles.list}>{items.slice(0, shown).map(row)}</ul>
      {items.length > shown && <Button onClick={() => setShown(shown + PAGE * 4)}>{t('import.more')}</Button>}
    </>
  )
}
