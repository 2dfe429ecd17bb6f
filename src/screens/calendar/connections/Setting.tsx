import { Switch } from '../../../ui/controls/Choice.tsx'
import styles from './Setting.module.css'

export function Setting({ hint, ...control }: Parameters<typeof Switch>[0] & { hint: string }) {
  return (
    <div className={styles.setting}>
      <Switch {...control} />
      <small className="muted">{hint}</small>
    </div>
  )
}
