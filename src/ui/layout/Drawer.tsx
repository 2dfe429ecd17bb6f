import { type PointerEvent, type ReactNode, useRef, useState } from 'react'
import { useTranslation } from 'react-i18next'
import styles from './Drawer.module.css'

export type Rest = 'low' | 'half' | 'full'

/** How much of the room that it has the drawer takes at each rest. */
export const DRAWER_SHARE: Record<Rest, number> = { low: 0.14, half: 0.55, full: 1 }
const RESTS = ['low', 'half', 'full'] as const
const TAP_SLOP = 6
/** A flick carries on for this many milliseconds. */
const GLIDE = 180

interface DrawerProps {
  rest: Rest
  onRest: (rest: Rest) => void
  /** Stays on show at every rest, and can be dragged. */
  header: ReactNode
  children: ReactNode
}

/** A sheet over the bottom of its parent that is dragged between three heights. It fills the parent on a wide screen. */
export function Drawer({ rest, onRest, header, children }: DrawerProps) {
  const { t } = useTranslation()
  const drawer = useRef<HTMLDivElement>(null)
  const drag = useRef<{ startY: number; y: number; time: number; speed: number }>(undefined)
  const dragged = useRef(false)
  const [pulled, setPulled] = useState<number>()
  const shareAt = (y: number) =>
    DRAWER_SHARE[rest] + ((drag.current?.startY ?? y) - y) / (drawer.current?.parentElement?.clientHeight ?? 1)

  const grab = ({ clientY, timeStamp, target, pointerId }: PointerEvent) => {
    // On what was pressed, so that a tap on a button in the header still reaches it.
    if (target instanceof Element) target.setPointerCapture(pointerId)
    drag.current = { startY: clientY, y: clientY, time: timeStamp, speed: 0 }
    dragged.current = false
  }
  const move = ({ clientY, timeStamp, buttons }: PointerEvent) => {
    const held = drag.current
    if (!held || !buttons || (pulled === undefined && Math.abs(clientY - held.startY) < TAP_SLOP)) return
    dragged.current = true
    drag.current = {
      ...held,
      y: clientY,
      time: timeStamp,
      speed: (clientY - held.y) / Math.max(1, timeStamp - held.time),
    }
    setPulled(Math.min(1, Math.max(DRAWER_SHARE.low, shareAt(clientY))))
  }
  const release = () => {
    if (drag.current && pulled !== undefined) {
      const headingFor = shareAt(drag.current.y + drag.current.speed * GLIDE)
      const gap = (each: Rest) => Math.abs(DRAWER_SHARE[each] - headingFor)
      onRest(RESTS.reduce((nearest, each) => (gap(each) < gap(nearest) ? each : nearest)))
    }
    drag.current = undefined
    setPulled(undefined)
  }
  return (
    <div
      ref={drawer}
      className={styles.drawer}
      style={{ '--drawer-share': pulled ?? DRAWER_SHARE[rest] }}
      data-held={pulled}
      data-rest={rest}
    >
      <div
        className={styles.header}
        onPointerDown={grab}
        onClickCapture={(click) => dragged.current && click.detail > 0 && click.stopPropagation()}
        onPointerMove={move}
        onPointerUp={release}
        onPointerCancel={release}
      >
        <button
          type="button"
          className={styles.grip}
          aria-label={t('common.expand')}
          aria-expanded={rest === 'full'}
          onClick={() => onRest(rest === 'full' ? 'low' : rest === 'low' ? 'half' : 'full')}
        />
        {header}
      </div>
      {children}
    </div>
  )
}
