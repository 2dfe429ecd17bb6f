import { useMutation, useQuery } from '@tanstack/react-query'
import { CloudOff, Download, ZoomIn } from 'lucide-react'
import { useEffect, useRef, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { EventCard } from '../../../domain/event/card.ts'
import type { Box } from '../../../lib/geo/sphere.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { reportFailure, toast } from '../../../ui/layout/toast.ts'
import { type AreaPlan, planArea, saveArea } from './download.ts'

interface SaveAreaProps {
  box: Box
  eventsIn: (box: Box) => Promise<EventCard[]>
  onClose: () => void
}

export function SaveAreaSheet({ box, eventsIn, onClose }: SaveAreaProps) {
  const { t } = useTranslation()
  const formats = useFormats()
  const online = useOnline()
  const [done, setDone] = useState(0)
  const running = useRef<AbortController>(undefined)
  useEffect(() => () => running.current?.abort(), [])

  const { data: plan } = useQuery({
    queryKey: ['area', box],
    queryFn: async () => planArea(box, await eventsIn(box)),
    gcTime: 0,
    refetchOnWindowFocus: false,
    throwOnError: true,
  })
  const { mutate, isPending } = useMutation({
    mutationFn: (chosen: AreaPlan) => {
      running.current = new AbortController()
      return saveArea(chosen, chosen.town ?? t('areas.unnamed'), running.current.signal, setDone)
    },
    onSuccess: (missed) => {
      toast({ message: t('areas.saved', { count: missed }), lasting: missed > 0 })
      onClose()
    },
    onError: (error) => running.current?.signal.aborted || reportFailure(error),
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
