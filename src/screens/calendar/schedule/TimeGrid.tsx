import type { Ref } from 'react'
import { HOUR } from '../../../lib/time/instants.ts'
import { blocksOf } from '../../../lib/time/layout.ts'
import type { CalendarItem } from '../../../store/subscription/feeds.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Entry } from './Entry.tsx'
import styles from './Schedule.module.css'

interface Column {
  /** For screen readers. */
  label: string
  day: string
  events: CalendarItem[]
  /** The minute of the day at which to draw the present. */
  now?: number
}

interface TimeGridProps {
  columns: Column[]
  zone: string
  /** The hours that are always drawn. More are added to fit the events. */
  hours: [from: number, to: number]
  /** Shorter events are drawn this long. */
  minMinutes: number
  /** An unseen span of the day, in minutes, for the parent to scroll to. */
  mark: { from: number; to: number; ref: Ref<HTMLDivElement> }
}

/** A column of hours for each day. The parent sets `--hour`, an hour's height. */
export function TimeGrid({ columns, zone, hours, minMinutes, mark }: TimeGridProps) {
  const formats = useFormats()
  const laidOut = columns.map((column) => ({
    ...column,
    blocks: blocksOf(column.events, column.day, zone, minMinutes),
  }))
  const all = laidOut.flatMap(({ blocks }) => blocks)
  const first = Math.min(hours[0], ...all.map(({ from }) => Math.floor(from / 60)))
  const last = Math.max(hours[1], ...all.map(({ to }) => Math.ceil(to / 60)))
  const spanOf = (from: number, to: number) => ({ '--from': from / 60 - first, '--length': (to - from) / 60 })
  return (
    <div className={styles.hours} style={{ '--hours': last - first }}>
      <div className={styles.clock} aria-hidden>
        {Array.from({ length: last - first }, (_, i) => (
          <span key={first + i}>{formats.instant((first + i) * HOUR, 'hour', 'UTC')}</span>
        ))}
      </div>
      <div ref={mark.ref} className={styles.mark} style={spanOf(mark.from, Math.min(mark.to, last * 60))} />
      {laidOut.map(({ day, label, blocks, now = -1 }) => (
        <div key={day} role="group" aria-label={label} className={styles.column}>
          {blocks.map(({ item, from, to, lane, lanes }) => (
            <div
              key={item.uri}
              className={styles.block}
              style={{ ...spanOf(from, to), '--lane': lane, '--lanes': lanes }}
            >
              <Entry shown={item} />
            </div>
          ))}
          {now >= first * 60 && now < last * 60 && (
            <div className={styles.now} style={{ '--from': now / 60 - first }} />
          )}
        </div>
      ))}
    </div>
  )
}
