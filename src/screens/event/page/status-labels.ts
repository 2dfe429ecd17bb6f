import type { TFunction } from 'i18next'
import type { StatusLabels } from '../../../domain/editing/status-label.ts'

export const statusLabels = (t: TFunction): StatusLabels => ({
  cancelled: t('status.label.cancelled'),
  postponed: t('status.label.postponed'),
})
