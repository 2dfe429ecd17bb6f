import type { TFunction } from 'i18next'
import { addressLine } from '../../core/geo/address.ts'
import type { JsonObject } from '../../core/json.ts'
import { readEvent } from '../../core/records/event.ts'
import type { Formats } from '../../ui/formats.ts'
import { describeWhen } from '../event-list/index.ts'

/** A field of `mergeEvent` in words: what it is called, and what one side holds in it. */
export function describeField(
  field: string,
  record: JsonObject,
  formats: Formats,
  t: TFunction,
): { label: string; value: string } {
  const event = readEvent(record)
  const when = event && describeWhen(event, formats, t)
  const cover = event?.cover ?? event?.sealedCover
  const { place, links = [], tags = [] } = event ?? {}
  const known: Record<string, [label: string, ...values: (string | undefined)[]]> = {
    name: [t('editor.name'), event?.name],
    status: [t('editor.status'), event && t(`status.${event.status}`)],
    time: [t('editor.when'), when?.date, when?.time, when?.local],
    description: [t('editor.description'), event?.description],
    place: [t('editor.where'), place?.name, place && addressLine(place)],
    joinLink: [t('editor.joinLink'), event?.joinLink],
    links: [t('outbox.conflict.links'), ...links.map(({ uri, name }) => (name ? `${name} · ${uri}` : uri))],
    '.$seal': [
      t('visibility.question'),
      event && t(`visibility.${event.sealed ?? (event.listed ? 'public' : 'unlisted')}`),
    ],
    '.mode': [t('editor.mode'), event && t(`mode.${event.mode}`)],
    '.media': [t('editor.cover.title'), cover && (cover.alt ?? t('outbox.conflict.picture'))],
    '.additionalData.tags': [t('editor.tags'), tags.join(', ')],
  }
  const key = field.split('.')[1] ?? field
  const [label, ...values] = known[field] ?? [key, JSON.stringify(record[key])]
  return { label, value: values.filter(Boolean).join('\n') || t('outbox.conflict.nothing') }
}
