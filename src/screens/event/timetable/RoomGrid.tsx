import { Bookmark, BookmarkCheck } from 'lucide-react'
import { type CSSProperties, useCallback } from 'react'
import { useTranslation } from 'react-i18next'
import { useLocation } from 'react-router'
import { isCalledOff } from '../../../domain/event/event.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import { timetableOf } from '../../../lib/time/timetable.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { setSaved } from '../../../store/event/private-marks.ts'
import { IconButton } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { reportFailure } from '../../../ui/layout/toast.ts'
import styles from './RoomGrid.module.css'

interface TalkProps {
  talk: EventView
  /** Said again here, since the column's heading soon scrolls away. */
  room?: string
  zone: string
  style: CSSProperties
}

function Talk({ talk, room, zone, style }: TalkProps) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { name, startsAt = 0, endsAt = 0, speakers = [], status } = talk.event
  // Its height does not tell its length.
  const time =
    endsAt > startsAt && dayIn(endsAt, zone) === dayIn(startsAt, zone)
      ? formats.range(startsAt, endsAt, 'time', zone)
      : formats.instant(startsAt, 'time', zone)
  return (
    <div
      className={styles.talk}
      style={style}
      data-picked={talk.saved || undefined}
      data-off={isCalledOff(status) || undefined}
    >
      <div>
        <Link to={eventPath(talk.uri)} dir="auto">
          {name}
        </Link>
        <small>{time}</small>
        <small>{speakers.join(', ')}</small>
        {room && (
          <small className={styles.where} aria-hidden>
            {room}
          </small>
        )}
      </div>
      <IconButton
        tone="quiet"
        icon={talk.saved ? BookmarkCheck : Bookmark}
        label={t('timetable.pick', { name })}
        aria-pressed={talk.saved}
        onClick={() => void setSaved(device, talk, !talk.saved).catch(reportFailure)}
      />
    </div>
  )
}

/** By history entry. The router restores only the page's own scroll, and Back should return to the same rooms. */
const sidewaysScrolls = new Map<string, number | undefined>()

interface RoomGridProps {
  rooms: { name: string; talks: EventView[] }[]
  day: string
  zone: string
}

/** One day's talks, a column for each room. Time stretches wherever a talk needs more height to be read. */
export function RoomGrid({ rooms, day, zone }: RoomGridProps) {
  const formats = useFormats()
  const { columns, hours, lines } = timetableOf(
    rooms.map(({ talks }) => talks),
    day,
    zone,
  )
  const { key } = useLocation()
  const keepScroll = useCallback(
    (scroller: HTMLElement | null) => {
      scroller?.scrollTo({ left: sidewaysScrolls.get(key) })
      return () => void sidewaysScrolls.set(key, scroller?.scrollLeft)
    },
    [key],
  )
  // The first row has the rooms' names.
  const lineOf = (minute: number) => lines.indexOf(minute) + 2
  const heights = lines.slice(1).map((line, i) => `minmax(calc(${line - (lines[i] ?? 0)} * var(--minute)), auto)`)
  const widths = columns.map((blocks) => Math.max(1, ...blocks.map(({ lanes }) => lanes)))
  return (
    <div ref={keepScroll} className={styles.scroller}>
      <div
        className={styles.grid}
        style={{
          '--rows': heights.join(' '),
          '--columns': widths.map((lanes) => `minmax(calc(${lanes} * var(--lane-width)), ${lanes}fr)`).join(' '),
        }}
      >
        {hours.map((minute) => (
          <span key={minute} className={styles.hour} style={{ gridRow: lineOf(minute) }} aria-hidden>
            {formats.instant(minute * MINUTE, 'hour', 'UTC')}
          </span>
        ))}
        {rooms.map(({ name }, i) => (
          <strong key={name} className={styles.name} style={{ gridColumn: i + 2 }} aria-hidden>
            {name}
          </strong>
        ))}
        {rooms.map(({ name }, i) => (
          <div key={name} role="group" aria-label={name} className={styles.room} style={{ gridColumn: i + 2 }}>
            {columns[i]?.map(({ item, from, to, lane, lanes }) => (
              <Talk
                key={item.uri}
                talk={item}
                room={rooms.length > 1 ? item.event.room : undefined}
                zone={zone}
                style={{ gridRow: `${lineOf(from) - 1} / ${lineOf(to) - 1}`, '--lane': lane, '--lanes': lanes }}
              />
            ))}
          </div>
        ))}
      </div>
    </div>
  )
}
