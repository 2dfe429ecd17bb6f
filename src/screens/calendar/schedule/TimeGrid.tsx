import type { ReactNode, Ref } from 'react'
import { HOUR } from '../../../lib/time/instants.ts'
import { blocksOf } from '../../../lib/time/layout.ts'
import type { CalendarItem } from '../../../store/subscription/feeds.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import styles from './Schedule.module.css'

export interface Column<Item> {
  key: string
  /** For screen readers. */
  label: string
  day: string
  events: Item[]
  /** The minute of the day at which to draw the present. */
  now?: number
}

interface TimeGridProps<Item> {
  columns: Column<Item>[]
  zone: string
  /** The hours that are always drawn. More are added to fit the events. */
  hours?: [from: number, to: number]
  /** Shorter events are drawn this long. */
  minMinutes: number
  draw: (item: Item) => ReactNode
  /** An unseen span of the day, in minutes, for the parent to scroll to. */
  mark?: { from: number; to: number; ref: Ref<HTMLDivElement> }
}

/** Columns of hours. The parent sets `--hour`, an hour's height, and `--column`, a column's least width. */
export function TimeGrid<Item extends CalendarItem>({
  columns,
  zone,
  hours = [24, 0],
  minMinutes,
  draw,
  mark,
}: TimeGridProps<Item>) {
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
    <div className={styles.hours} style={{ '--columns': columns.length, '--hours': last - first }}>
      <div className={styles.clock} aria-hidden>
        {Array.from({ length: Math.max(0, last - first) }, (_, i) => (
          <span key={first + i}>{formats.instant((first + i) * HOUR, 'hour', 'UTC')}</span>
        ))}
      </div>
      {mark && <div ref={mark.ref} className={styles.mark} style={spanOf(mark.from, Math.min(mark.to, last * 60))} />}
      {laidOut.map(({ key, label, blocks, now = -1 }) => (
        <div key={key} role="group" aria-label={label} className={styles.column}>
          {blocks.map(({ item, from, to, lane, lanes }) => (
            <div
              key={item.uri}
              className={styles.block}
              style={{ ...spanOf(from, to), '--lane': lane, '--lanes': lanes }}
            >
              {draw(item)}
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
