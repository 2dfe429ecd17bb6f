import { CalendarSync, CircleAlert } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { type Provider, PROVIDERS } from '../../../domain/connection/providers.ts'
import { useSetting, useStored } from '../../../services/stored/index.ts'
import { type ConnectionRow, connectionsOf } from '../../../store/connection/connections.ts'
import { deletedThere } from '../../../store/connection/standings.ts'
import { connectionPath } from '../../../store/subscription/feeds.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Section } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { lastSynced, needsSignIn } from './sync-now.ts'

function ProviderRow({ account, provider, row }: { account: string; provider: Provider; row?: ConnectionRow }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const now = useNow()
  const hasQuestion = !!useStored(deletedThere, account, provider)?.length
  const isPaused = !!row && needsSignIn(row, now)
  const state = [isPaused && t('connections.paused'), row ? lastSynced(row, formats) : t('connections.notConnected')]
  return (
    <Row
      icon={hasQuestion || isPaused || row?.trouble ? CircleAlert : CalendarSync}
      label={t(`connections.name.${provider}`)}
      detail={hasQuestion ? t('connections.needsYou') : state.filter(Boolean).join(' · ')}
      to={connectionPath(provider)}
    />
  )
}

/** Nothing, unless the operator offers a provider or the person still has one. */
export function Connections({ account }: { account: string }) {
  const { t } = useTranslation()
  const offered = useSetting('network')?.calendarProviders ?? {}
  const rows = useStored(connectionsOf, account)
  const rowOf = (provider: Provider) => rows?.find((row) => row.provider === provider)
  const providers = PROVIDERS.filter((provider) => rowOf(provider) ?? offered[provider])
  if (!rows || !providers.length) return null
  return (
    <Section title={t('connections.title')}>
      <Rows>
        {providers.map((provider) => (
          <ProviderRow key={provider} account={account} provider={provider} row={rowOf(provider)} />
        ))}
      </Rows>
    </Section>
  )
}
