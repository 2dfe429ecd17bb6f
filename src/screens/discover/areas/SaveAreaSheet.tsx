import { useMutation, useQuery } from '@tanstack/react-query'
import { CloudOff, Download, Hourglass, TriangleAlert, ZoomIn } from 'lucide-react'
import { useEffect, useRef, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { EventCard } from '../../../domain/event/card.ts'
import { logError } from '../../../lib/error-log.ts'
import type { Box } from '../../../lib/geo/sphere.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { reportFailure, toast } from '../../../ui/layout/toast.ts'
import { type AreaPlan, NoTilesError, type Progress, planArea, saveArea } from './download.ts'

interface SaveAreaProps {
  box: Box
  eventsIn: (box: Box) => Promise<EventCard[]>
  onClose: () => void
}

const NOT_STARTED: Progress = { done: 0, isWaiting: false }

export function SaveAreaSheet({ box, eventsIn, onClose }: SaveAreaProps) {
  const { t } = useTranslation()
  const formats = useFormats()
  const online = useOnline()
  const [{ done, isWaiting }, setProgress] = useState(NOT_STARTED)
  const running = useRef<AbortController>(undefined)
  useEffect(() => () => running.current?.abort(), [])

  const { data: plan } = useQuery({
    queryKey: ['area', box],
    queryFn: async () => planArea(box, await eventsIn(box)),
    gcTime: 0,
    refetchOnWindowFocus: false,
    throwOnError: true,
  })
  const { mutate, isPending, error } = useMutation({
    mutationFn: (chosen: AreaPlan) => {
      running.current = new AbortController()
      setProgress(NOT_STARTED)
      return saveArea(chosen, chosen.town ?? t('areas.unnamed'), running.current.signal, setProgress)
    },
    onSuccess: (missed) => {
      toast({ message: t('areas.saved', { count: missed }), lasting: missed > 0 })
      onClose()
    },
    onError(cause) {
      if (cause instanceof NoTilesError) logError('save an area', cause)
      else if (!running.current?.signal.aborted) reportFailure(cause)
    },
    // Unlike other actions, a download waits for a signal.
    networkMode: 'online',
  })

  return (
    <Sheet title={t('areas.save')} onClose={onClose}>
      {!online && <Notice tone="warning" icon={CloudOff} title={t('areas.offline')} />}
      {online && !plan && <Loading />}
      {plan && (
        <>
          <p>
            {t('areas.events', { count: plan.events.length })} {t('areas.tiles', { count: plan.tiles.length })}
          </p>
          {!plan.fullDetail && <Notice icon={ZoomIn} title={t('areas.coarse')} />}
          {error instanceof NoTilesError && (
            <Notice tone="warning" role="alert" icon={TriangleAlert} title={t('areas.noTiles')} />
          )}
          {isPending && isWaiting && <Notice role="status" icon={Hourglass} title={t('areas.waiting')} />}
          {isPending ? (
            <>
              <progress aria-label={t('areas.progress')} value={done} max={plan.events.length + plan.tiles.length} />
              <Button onClick={onClose}>{t('common.cancel')}</Button>
            </>
          ) : (
            <Button tone="primary" icon={Download} disabled={!online || !plan.bytes} onClick={() => mutate(plan)}>
              {t('areas.start', { size: formats.bytes(plan.bytes) })}
            </Button>
          )}
        </>
      )}
    </Sheet>
  )
}
