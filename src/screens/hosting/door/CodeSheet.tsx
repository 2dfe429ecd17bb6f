import { useEffect, useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { writeFrames } from '../../../domain/door/code.ts'
import { HOUR, MINUTE } from '../../../lib/time/instants.ts'
import type { DoorRow } from '../../../store/engine/signature-rows.ts'
import { Choice, Switch } from '../../../ui/controls/Choice.tsx'
import { QrCode } from '../../../ui/display/QrCode.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'

/** Long enough for a camera to see each frame twice. */
const FRAME_TIME = { usual: 450, slow: 2000 }
/** More than this take too long to show for a code to be of all of them by default. */
const FEW = 300
const PERIODS = [
  ['quarter', 15 * MINUTE],
  ['hour', HOUR],
  ['all', Infinity],
] as const

function Frames({ frames }: { frames: string[] }) {
  const { t } = useTranslation()
  const [turn, setTurn] = useState(0)
  const [isSlow, setSlow] = useState(() => matchMedia('(prefers-reduced-motion: reduce)').matches)
  useEffect(() => {
    const timer = setInterval(() => setTurn((last) => last + 1), FRAME_TIME[isSlow ? 'slow' : 'usual'])
    return () => clearInterval(timer)
  }, [isSlow])
  const place = turn % frames.length
  const text = frames[place]
  if (!text) return <p>{t('door.code.empty')}</p>
  return (
    <>
      <QrCode text={text} label={t('door.code.label')} />
      <p className="muted">
        {t('door.code.text')} {frames.length > 1 && t('door.code.part', { number: place + 1, total: frames.length })}
      </p>
      {frames.length > 1 && <Switch label={t('door.code.slowly')} checked={isSlow} onChange={setSlow} />}
    </>
  )
}

/** This door's check-ins, for another door's camera. */
export function CodeSheet({ door, onClose }: { door: DoorRow; onClose: () => void }) {
  const { t } = useTranslation()
  // As they were when it opened, since new frames would make the other door start again.
  const [{ eventUri, checkIns }] = useState(door)
  const [openedAt] = useState(Date.now)
  const isLong = checkIns.length > FEW
  const [period, setPeriod] = useState<(typeof PERIODS)[number][0]>(isLong ? 'quarter' : 'all')
  const frames = useMemo(() => {
    const since = openedAt - (new Map(PERIODS).get(period) ?? Infinity)
    // An undo has no time of its own, so every one goes.
    return writeFrames(eventUri, checkIns.filter(({ at, undone }) => undone ?? at >= since).toReversed())
  }, [eventUri, checkIns, openedAt, period])
  return (
    <Sheet title={t('door.code.title')} onClose={onClose}>
      {isLong && (
        <Choice
          look="segments"
          label={t('door.code.period.label')}
          value={period}
          onChange={setPeriod}
          options={PERIODS.map(([value]) => ({ value, label: t(`door.code.period.${value}`) }))}
        />
      )}
      <Frames frames={frames} />
    </Sheet>
  )
}
