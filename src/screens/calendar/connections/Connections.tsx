import { CalendarSync, CircleAlert } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { PROVIDERS } from '../../../domain/connection/providers.ts'
import { useSetting, useStored } from '../../../services/stored/index.ts'
import { type ConnectionRow, connectionsOf } from '../../../store/connection/connections.ts'
import { connectionPath } from '../../../store/subscription/feeds.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Section } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'

/** Nothing, unless the operator offers a provider or the person still has one. */
export function Connections({ account }: { account: string }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const offered = useSetting('network')?.calendarProviders ?? {}
  const rows = useStored(connectionsOf, account)
  const providers = PROVIDERS.map((provider) => ({
    provider,
    row: rows?.find((row) => row.provider === provider),
  })).filter(({ provider, row }) => row ?? offered[provider])
  if (!rows || !providers.length) return null
  const detailOf = (row: ConnectionRow | undefined) => {
    if (!row) return t('connections.notConnected')
    if (row.missing.length) return t('connections.needsYou')
    return row.syncedAt
      ? t('connections.synced', { when: formats.instant(row.syncedAt, 'dateTime') })
      : t('connections.neverSynced')
  }
  return (
    <Section title={t('connections.title')}>
      <Rows>
        {providers.map(({ provider, row }) => (
          <Row
            key={provider}
            icon={row && (row.trouble ?? row.missing.length) ? CircleAlert : CalendarSync}
            label={t(`connections.name.${provider}`)}
            detail={detailOf(row)}
            to={connectionPath(provider)}
          />
        ))}
      </Rows>
    </Section>
  )
}
