import type { TFunction } from 'i18next'
import type { ImportContext } from '../../../domain/ical/to-record.ts'
import { convertedDescription, statusLabels } from '../../event/page/index.ts'

export const asMarkdown = (description: string): string =>
  convertedDescription({ description }, description) ?? description

export const importContext = (t: TFunction, viewerZone: string, country: string): ImportContext => ({
  labels: statusLabels(t),
  unnamed: t('outbox.unnamed'),
  viewerZone,
  country,
  toMarkdown: asMarkdown,
})
