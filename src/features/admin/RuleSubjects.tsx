import { useTranslation } from 'react-i18next'
import { readIssuers } from '../../core/attest/authority.ts'
import { isOver } from '../../core/records/event.ts'
import { device } from '../../store/device.ts'
import { calendarOf } from '../../store/event-views.ts'
import { Switch } from '../../ui/Choice.tsx'
import { useNow } from '../../ui/environment.ts'
import { useLive } from '../../ui/use-live.ts'
import { useOwnBadges } from '../awarding/index.ts'
import { useIssuer } from '../issuer/index.ts'
import { useAccount } from '../session/index.ts'

/** What a rule gives, from among the events and badges on this device that name the issuer. */
export function RuleSubjects({ aturis, onChange }: { aturis: string[]; onChange: (aturis: string[]) => void }) {
  const { t } = useTranslation()
  const now = useNow()
  const account = useAccount() ?? ''
  const issuer = useIssuer()?.did ?? ''
  const events = (useLive(['calendar', account], () => calendarOf(device, account)) ?? []).filter(
    ({ event, value, uri }) => readIssuers(value).includes(issuer) && (!isOver(event, now) || aturis.includes(uri)),
  )
  const badges = (useOwnBadges(account) ?? []).filter(({ issuers }) => issuers.includes(issuer))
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
      <p className="muted">{t('admin.rule.subjectsHint')}</p>
    </div>
  )
}
