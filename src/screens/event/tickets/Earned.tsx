import { CircleAlert } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import type { Withheld } from '../../../atproto/api/issuer-api.ts'
import type { Offer } from '../../../domain/attest/read-offer.ts'
import type { Verdict } from '../../../domain/attest/verify.ts'
import { RSVP } from '../../../domain/records/nsids.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { claimTogether } from '../../../store/badge/claims.ts'
import { device } from '../../../store/device.ts'
import { WouldPublishError } from '../../../store/rsvp/answer.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { ActionBar, Card } from '../../../ui/layout/Page.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { VerdictDetails, VerdictNotice } from '../../../widgets/verdict/index.ts'
import { BadgeArt, KeepPrivateSheet, useDefinition } from '../../badges/wallet/index.ts'

export interface CheckedOffer {
  offer: Offer
  verdict: Verdict
  title: string
}

function Item({
  item: { offer, verdict, title },
  kept,
  onKeep,
}: {
  item: CheckedOffer
  kept: boolean
  onKeep: (kept: boolean) => void
}) {
  const { t } = useTranslation()
  const definition = useDefinition(offer.subject.uri)
  const label = t(offer.collection === RSVP ? 'tickets.place' : 'tickets.badge', { name: title })
  return (
    <Card>
      {offer.collection !== RSVP && <BadgeArt uri={offer.subject.uri} definition={definition} size="medium" />}
      {verdict.kind === 'host' ? <Switch label={label} checked={kept} onChange={onKeep} /> : <h2>{label}</h2>}
      <VerdictNotice verdict={verdict} />
      <VerdictDetails held={{ ...offer, repo: offer.recipient }} verdict={verdict} />
    </Card>
  )
}

interface EarnedProps {
  account: string
  items: CheckedOffer[]
  withheld: Withheld[]
}

/** What a ticket earns, each verified on this device, for the person to choose from. */
export function Earned({ account, items, withheld }: EarnedProps) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const [left, setLeft] = useState<CheckedOffer[]>([])
  const chosen = items.filter((item) => item.verdict.kind === 'host' && !left.includes(item))
  const unsigned = withheld.filter(({ reason }) => reason !== 'full').length
  const place = chosen.find(({ offer }) => offer.collection === RSVP)?.offer.subject.uri
  const { mutate, isPending, error, reset } = useAttempt({
    mutationFn: (privately?: boolean) =>
      claimTogether(
        device,
        account,
        chosen.map(({ offer, title }) => ({ offer, title, privately })),
        Date.now(),
      ),
    onSuccess: () => navigate(place ? eventPath(place) : '/badges', { replace: true }),
    onError: (failure) => failure instanceof WouldPublishError || reportFailure(failure),
  })
  return (
    <>
      {items.length > 0 && <p className="muted">{t('tickets.choose')}</p>}
      {items.map((item) => (
        <Item
          key={item.offer.subject.uri}
          item={item}
          kept={!left.includes(item)}
          onKeep={(kept) => setLeft(kept ? left.filter((each) => each !== item) : [...left, item])}
        />
      ))}
      {unsigned < withheld.length && <Notice tone="warning" icon={CircleAlert} title={t('tickets.full')} />}
      {unsigned > 0 && <Notice tone="warning" icon={CircleAlert} title={t('tickets.withheld', { count: unsigned })} />}
      <ActionBar>
        <Button tone="primary" disabled={!chosen.length || isPending} onClick={() => mutate(undefined)}>
          {t('tickets.keep', { count: chosen.length })}
        </Button>
      </ActionBar>
      {error instanceof WouldPublishError && <KeepPrivateSheet onChoose={mutate} onClose={reset} />}
    </>
  )
}
