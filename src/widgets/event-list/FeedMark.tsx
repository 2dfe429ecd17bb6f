import { Rss } from 'lucide-react'
import { Pill } from '../../ui/display/Pill.tsx'
import styles from './FeedMark.module.css'

/** Says which subscribed calendar an event is from. */
export function FeedMark({ name }: { name: string }) {
  return (
    <Pill icon={Rss}>
      <span className={styles.name}>{name}</span>
    </Pill>
  )
}
