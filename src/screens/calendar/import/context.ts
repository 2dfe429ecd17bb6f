import type { TFunction } from 'i18next'
import type { ImportContext } from '../../../domain/ical/to-record.ts'
import { locate } from '../../../domain/place/locate.ts'
import { statusLabels } from '../../event/page/index.ts'

export const importContext = (t: TFunction, viewerZone: string, country: string): ImportContext => ({
  labels: statusLabels(t),
  unnamed: t('outbox.unnamed'),
  viewerZone,
  country,
  locate,
})
