import { useQuery } from '@tanstack/react-query'
import { BadgeCheck, CircleSlash, Hourglass, QrCode } from 'lucide-react'
import { useEffect } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import type { IssuerClient } from '../../../atproto/api/issuer-api.ts'
import { RSVP } from '../../../domain/records/nsids.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { buyPath } from '../../../domain/tickets/ticket-types.ts'
import { SECOND } from '../../../lib/time/instants.ts'
import { keepPurchase } from '../../../store/badge/keep-purchase.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Rows } from '../../../ui/layout/Rows.tsx'
import { toast } from '../../../ui/layout/toast.ts'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { type Audience, BuyersAudience } from './BuyersAudience.tsx'
import { collect } from './collect.ts'
import { orderOfTab } from './tab-order.ts'

const [EAGER_POLL, SLOW_POLL, EAGER_POLLS] = [1.5 * SECOND, 15 * SECOND, 20]

interface PurchaseProps {
  shown: EventView
  client: IssuerClient
  session: string | undefined
  audience: Audience
}

function Paid({ shown, client, session, audience, isOwn }: PurchaseProps & { isOwn: boolean }) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const { uri: eventUri, viewer: account } = shown
  const { name } = usePerson(account)
  // Only a ticket that was ordered in this tab is taken unasked, so that nobody's link can make a person answer.
  const order = isOwn && session ? orderOfTab(eventUri) : undefined
  const discretion = order ? order.discretion : audience[0]
  const { mutate, data, error, isIdle, isPending } = useAttempt({
    async mutationFn() {
      const { items, withheld } = await collect(client, account, isOwn ? undefined : session)
      const earned = items.filter(({ verdict }) => verdict.kind === 'host')
      if (!earned.some(({ offer }) => offer.collection === RSVP))
        return withheld.some(({ reason }) => reason === 'full') ? ('full' as const) : ('noPlace' as const)
      await keepPurchase(device, { account, eventUri, earned, discretion }, Date.now())
      const badge = earned.find(({ offer }) => offer.collection !== RSVP)
      if (badge) toast({ message: t('buying.withBadge', { name: badge.title }) })
      await navigate(`${eventPath(eventUri)}/pass`, { replace: true })
      return null
    },
  })
  useEffect(() => {
    if (isIdle && order) mutate()
  })
  return (
    <>
      <Notice tone="good" role="status" icon={BadgeCheck} title={t('buying.valid')}>
        {!isOwn && <p>{t('tickets.binds', { name })}</p>}
        <Button tone="primary" icon={QrCode} disabled={isPending} onClick={() => mutate()}>
          {t('pass.show')}
        </Button>
      </Notice>
      {session && !order && (
        <Rows>
          <BuyersAudience shown={shown} audience={audience} />
        </Rows>
      )}
      {data && <Notice tone="warning" role="alert" icon={Hourglass} title={t(`buying.${data}`)} />}
      <Refusal error={error} />
    </>
  )
}

/** What became of a payment: the one that Stripe has just sent the person back from, or else their latest. */
export function Purchase(props: PurchaseProps) {
  const { t } = useTranslation()
  const { shown, client, session } = props
  const asked = useQuery({
    queryKey: ['purchase', shown.uri, shown.viewer, session],
    queryFn: () => client.checkout('getPurchase', { session }),
    refetchInterval: ({ state: { data, dataUpdateCount } }) => {
      if (data?.status === 'none') return !!session && (dataUpdateCount < EAGER_POLLS ? EAGER_POLL : SLOW_POLL)
      return (data?.status === 'waiting' || data?.status === 'held') && SLOW_POLL
    },
    staleTime: 0,
    gcTime: 0,
  })
  if (!asked.data) return session && <Awaiting query={asked}>{null}</Awaiting>
  const { status, isOwn } = asked.data
  if (status === 'valid') return <Paid {...props} isOwn={isOwn} />
  if (status === 'none' && !session) return null
  const isOver = status === 'failed' || status === 'void'
  return (
    <Notice
      role="status"
      tone={isOver ? 'danger' : undefined}
      icon={isOver ? CircleSlash : Hourglass}
      title={t(`buying.status.${status}.title`)}
    >
      <p>{t(`buying.status.${status}.text`)}</p>
      {isOver && session && <ButtonLink to={buyPath(shown.uri)}>{t('buying.title')}</ButtonLink>}
    </Notice>
  )
}
