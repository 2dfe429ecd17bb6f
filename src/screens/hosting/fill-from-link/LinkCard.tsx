import { useMutation } from '@tanstack/react-query'
import { CalendarDays, CircleAlert, CircleCheck } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { EventDraft } from '../../../domain/editing/draft.ts'
import { fieldsOf } from '../../../domain/schema-org/page.ts'
import { settledZone } from '../../../domain/schema-org/times.ts'
import { linkLabel } from '../../../lib/text/links.ts'
import { zoneCity } from '../../../lib/time/zone-names.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { AddressField, checkedAddress } from '../../../widgets/outside/index.ts'
import { ZoneField } from '../../../widgets/places/index.ts'
import { eventsAt, type FoundEvent } from './read-page.ts'

export interface FillProps {
  draft: EventDraft
  onFill: (change: Partial<EventDraft>) => void
}

type Step =
  | { name: 'address' }
  | { name: 'which'; events: FoundEvent[] }
  | { name: 'zone'; event: FoundEvent }
  | { name: 'filled'; event: FoundEvent; zone: string; replaced: Partial<EventDraft> }

function WhichEvent({ events, onPick }: { events: FoundEvent[]; onPick: (event: FoundEvent) => void }) {
  const { t } = useTranslation()
  const formats = useFormats()
  return (
    <>
      <h2>{t('fill.which')}</h2>
      <Rows>
        {events.map((event) => {
          const { name, start, place } = event
          const detail = [start && formats.day(start.date, 'shortDate'), place?.name].filter(Boolean).join(' · ')
          const key = [name, start?.date, start?.time].join()
          return <Row key={key} icon={CalendarDays} label={name} detail={detail} onClick={() => onPick(event)} />
        })}
      </Rows>
    </>
  )
}

function WhichZone({ event, usual, onPick }: { event: FoundEvent; usual: string; onPick: (zone: string) => void }) {
  const { t } = useTranslation()
  const [zone, setZone] = useState(event.placeZone ?? usual)
  const { time, offset } = event.start ?? {}
  return (
    <>
      <h2>{t('fill.zone.title', { name: event.name })}</h2>
      <p className="muted">{offset === undefined ? t('fill.zone.unstated', { time }) : t('fill.zone.offsetOnly')}</p>
      <ZoneField zone={zone} onChange={setZone} />
      <Button tone="primary" onClick={() => onPick(zone)}>
        {t('import.zone.use')}
      </Button>
    </>
  )
}

function Filled({ event, zone, onUndo }: { event: FoundEvent; zone: string; onUndo: () => void }) {
  const { t } = useTranslation()
  const { start, unreadableStart, url } = event
  const title = t('fill.done', { site: linkLabel(url) })
  return (
    <Notice tone={start ? 'good' : 'warning'} role="status" icon={start ? CircleCheck : CircleAlert} title={title}>
      <p>
        {start?.time && t('fill.inZone', { city: zoneCity(zone) })}
        {!start && (unreadableStart ? t('fill.unreadableStart', { start: unreadableStart }) : t('fill.noStart'))}{' '}
        {t('fill.check')}
      </p>
      <Button onClick={onUndo}>{t('common.undo')}</Button>
    </Notice>
  )
}

export function LinkCard({ draft, onFill, onClose }: FillProps & { onClose: () => void }) {
  const { t } = useTranslation()
  const [step, setStep] = useState<Step>({ name: 'address' })
  const fill = (event: FoundEvent, zone: string) => {
    const fields = fieldsOf(event, zone)
    const replaced = Object.fromEntries(Object.entries(draft).filter(([field]) => field in fields))
    onFill(fields)
    setStep({ name: 'filled', event, zone, replaced })
  }
  const choose = (event: FoundEvent) => {
    const zone = settledZone(event, { place: event.placeZone, editor: draft.when.timezone })
    if (zone) fill(event, zone)
    else setStep({ name: 'zone', event })
  }
  const reading = useMutation({ mutationFn: async (typed: string) => eventsAt(await checkedAddress(typed)) })
  // Given to `mutate`, so that nothing is filled in once the card has been closed.
  const onSuccess = (events: FoundEvent[]) =>
    events[0] && !events[1] ? choose(events[0]) : setStep({ name: 'which', events })

  if (step.name === 'filled') {
    const undo = () => {
      onFill(step.replaced)
      onClose()
    }
    return <Filled event={step.event} zone={step.zone} onUndo={undo} />
  }
  return (
    <Card>
      {step.name === 'address' && (
        <AddressField kind="page" fetching={reading} onSubmit={(typed) => reading.mutate(typed, { onSuccess })} />
      )}
      {step.name === 'which' && <WhichEvent events={step.events} onPick={choose} />}
      {step.name === 'zone' && (
        <WhichZone event={step.event} usual={draft.when.timezone} onPick={(zone) => fill(step.event, zone)} />
      )}
      <Actions>
        <Button tone="quiet" onClick={onClose}>
          {t('common.cancel')}
        </Button>
      </Actions>
    </Card>
  )
}
