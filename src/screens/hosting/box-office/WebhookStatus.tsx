import { CircleAlert, CircleCheck, Hourglass } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { BoxOffice, Seller } from '../../../atproto/api/box-office.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'

const LOOKS = {
  heard: { tone: 'good', icon: CircleCheck },
  refused: { tone: 'warning', icon: CircleAlert },
  waiting: { tone: 'neutral', icon: Hourglass },
} as const

export function WebhookStatus({ seller, webhook }: { seller: Seller; webhook: NonNullable<BoxOffice[Seller]> }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { heardAt = 0, refusedAt = 0, isLive } = webhook
  const state = refusedAt > heardAt ? 'refused' : heardAt ? 'heard' : 'waiting'
  const facts = {
    seller: t(`boxOffice.${seller}.title`),
    date: formats.instant(Math.max(heardAt, refusedAt), 'dateTime'),
  }
  return (
    <Notice role="status" {...LOOKS[state]} title={t(`boxOffice.webhook.${state}.title`, facts)}>
      <p>
        {t(`boxOffice.webhook.${state}.text`, facts)} {isLive === false && t('boxOffice.webhook.testMode')}
      </p>
    </Notice>
  )
}
