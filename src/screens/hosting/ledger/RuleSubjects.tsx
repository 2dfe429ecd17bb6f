import { useTranslation } from 'react-i18next'
import { readIssuers } from '../../../domain/attest/authority.ts'
import { isOver } from '../../../domain/event/event.ts'
import { repoOf } from '../../../domain/records/uris.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { calendarOf, viewEvent } from '../../../store/event/views.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { useIssuer } from '../../../widgets/issuer/index.ts'
import { useOwnBadges } from '../../badges/awarding/index.ts'
import { useAdminClient } from './use-admin.ts'

/** What a rule gives, from among the events and badges on this device that name the issuer. An event's tickets give only a place there and its owner's badges. */
export function RuleSubjects({ aturis, onChange }: { aturis: string[]; onChange: (aturis: string[]) => void }) {
  const { t } = useTranslation()
  const now = useNow()
  const account = useAccount() ?? ''
  const issuer = useIssuer()?.did ?? ''
  const { eventUri } = useAdminClient()
  const own = useStored(viewEvent, eventUri ?? '', account)
  const ticketed = (useStored(calendarOf, account) ?? []).filter(
    ({ event, value, uri }) => readIssuers(value).includes(issuer) && (!isOver(event, now) || aturis.includes(uri)),
  )
  const events = eventUri ? (own ? [own] : []) : ticketed
  const owner = eventUri ? repoOf(eventUri) : account
  const badges = (useOwnBadges(owner) ?? []).filter(
    (badge) => badge.issuers.includes(issuer) && (owner === account || badge.eventUri === eventUri),
  )
  const labels = new Map([
    ...aturis.map((uri) => [uri, uri] as const),
    ...events.map(({ uri, event }) => [uri, t('tickets.place', { name: event.name })] as const),
    ...badges.map(({ uri, name }) => [uri, t('tickets.badge', { name })] as const),
  ])
  return (
    <div>
      {[...labels]
        .toSorted(([, a], [, b]) => a.localeCompare(b))
        .map(([uri, label]) => (
          <Switch
            key={uri}
            label={label}
            checked={aturis.includes(uri)}
            onChange={(on) => onChange(on ? [...aturis, uri] : aturis.filter((each) => each !== uri))}
          />
        ))}
      <p className="muted">{t(eventUri ? 'boxOffice.subjectsHint' : 'admin.rule.subjectsHint')}</p>
    </div>
  )
}
