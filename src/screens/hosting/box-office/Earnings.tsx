import { CircleAlert } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { BoxOffice } from '../../../atproto/api/box-office.ts'
import { can } from '../../../domain/event/permissions.ts'
import { BADGE_DEFINITION } from '../../../domain/records/nsids.ts'
import { nameIssuer } from '../../../store/badge/badges.ts'
import { device } from '../../../store/device.ts'
import { mirror } from '../../../sync/catch-up/reconcile.ts'
import { network } from '../../../sync/device-network.ts'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { SelectField } from '../../../ui/controls/Field.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { Refusal, useIssuer } from '../../../widgets/issuer/index.ts'
import { BadgePicker, useOwnBadges } from '../../badges/awarding/index.ts'
import type { WholeEvent } from '../../event/page/index.ts'
import { useAdminChange } from '../ledger/index.ts'

type Earned = Pick<BoxOffice, 'givesPlace' | 'badge'>

interface BadgeChoice {
  label: string
  value: string | undefined
  onChange: (uri: string | undefined) => void
}

/** A co-host cannot write the owner's badges, and chooses among those that are ready for this event. */
function OwnersBadges({ shown: { host, uri }, label, value, onChange }: BadgeChoice & { shown: WholeEvent }) {
  const { t } = useTranslation()
  const issuer = useIssuer()?.did ?? ''
  useRefresh(['badges of', host], () => mirror(network, host, [BADGE_DEFINITION]))
  const options = (useOwnBadges(host) ?? [])
    .filter((badge) => badge.uri === value || (badge.eventUri === uri && badge.issuers.includes(issuer)))
    .map((badge) => ({ value: badge.uri, label: badge.name }))
  return (
    <SelectField
      label={label}
      value={value ?? ''}
      onChange={(chosen) => onChange(chosen || undefined)}
      options={[{ value: '', label: t('awarding.none') }, ...options]}
    />
  )
}

export function Earnings({ shown, office }: { shown: WholeEvent; office: BoxOffice }) {
  const { t } = useTranslation()
  const issuer = useIssuer()?.did ?? ''
  const isOwner = can(shown.viewer, 'edit', shown)
  // A choice shows at once, and until the issuer next says how things stand.
  const [chosen, setChosen] = useState<Earned & { over: BoxOffice }>()
  const { givesPlace, badge } = chosen?.over === office ? chosen : office
  const saving = useAdminChange(async (client, earned: Earned) => {
    if (isOwner && earned.badge) await nameIssuer(device, earned.badge, issuer, Date.now())
    await client.admin('setEarnings', earned)
  })
  const save = (earned: Earned) => {
    setChosen({ ...earned, over: office })
    saving.mutate(earned, { onError: () => setChosen(undefined) })
  }
  const choice: BadgeChoice = {
    label: t('boxOffice.earns.badge'),
    value: badge,
    onChange: (uri) => save({ givesPlace, badge: uri }),
  }
  return (
    <Card>
      <h2>{t('boxOffice.earns.title')}</h2>
      <Switch
        label={t('boxOffice.earns.place')}
        checked={givesPlace}
        onChange={(on) => save({ givesPlace: on, badge })}
      />
      {!givesPlace && <Notice tone="warning" icon={CircleAlert} title={t('boxOffice.earns.onlyRules')} />}
      {isOwner ? (
        <BadgePicker {...choice} account={shown.host} eventUri={shown.uri} />
      ) : (
        <OwnersBadges {...choice} shown={shown} />
      )}
      <Refusal error={saving.error} />
    </Card>
  )
}
