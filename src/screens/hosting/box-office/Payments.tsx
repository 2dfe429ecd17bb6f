import { CircleAlert } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { PaymentView } from '../../../atproto/api/box-office.ts'
import { fromStripeAmount } from '../../../domain/tickets/stripe.ts'
import { formatPrice } from '../../../domain/tickets/ticket-types.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice, Pill } from '../../../ui/display/Pill.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { accountName, Entry, List, useAdminChange, useAdminClient } from '../ledger/index.ts'
import styles from './BoxOffice.module.css'
import { useBoxOffice } from './use-box-office.ts'

function stateOf({ isRefunded, dispute, outcome }: PaymentView) {
  if (isRefunded) return 'refunded'
  return dispute === 'none' || dispute === 'won' ? outcome : dispute
}

function Concern({ id, concern }: Pick<PaymentView, 'id'> & { concern: NonNullable<PaymentView['concern']> }) {
  const { t } = useTranslation()
  const settling = useAdminChange((client, decision: 'accept' | 'dismiss') =>
    client.admin('settlePayment', { id, decision }),
  )
  const hasTicket = concern === 'uncollected' || concern === 'twice' || concern === 'overpaid'
  return (
    <section className={styles.concern}>
      <Notice tone="warning" icon={CircleAlert} title={t(`boxOffice.concern.${concern}`)}>
        <Actions>
          {!hasTicket && (
            <Button onClick={() => settling.mutate('accept')}>
              {t(concern === 'noPlace' ? 'boxOffice.payments.seat' : 'boxOffice.payments.accept')}
            </Button>
          )}
          <Button onClick={() => settling.mutate('dismiss')}>{t('common.dismiss')}</Button>
        </Actions>
      </Notice>
      <Refusal error={settling.error} />
    </section>
  )
}

function Payment({ payment }: { payment: PaymentView }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { id, amount, currency, refunded, isRefunded, isLive, concern, ticket } = payment
  const sum = (units: number) =>
    /^[A-Z]{3}$/.test(currency)
      ? formatPrice(fromStripeAmount(units, currency), currency, formats.locale)
      : String(units)
  const state = stateOf(payment)
  return (
    <Entry
      title={ticket.name ?? ticket.email ?? t('admin.ticket.unnamed')}
      facts={[
        sum(amount),
        !isLive && t('boxOffice.types.testMode'),
        !isRefunded && refunded && t('boxOffice.payments.partlyRefunded', { sum: sum(refunded) }),
        ticket.ticketType,
        ticket.email,
        accountName(ticket),
        ticket.purchaseAt && formats.instant(ticket.purchaseAt, 'dateTime'),
        ticket.reference,
      ]}
    >
      <Pill tone={state === 'paid' ? 'good' : 'warning'}>{t(`boxOffice.payments.state.${state}`)}</Pill>
      {concern && <Concern id={id} concern={concern} />}
    </Entry>
  )
}

/** All that Stripe has reported. The money itself is only ever moved at Stripe. */
export function Payments() {
  const { t } = useTranslation()
  const count = useBoxOffice(useAdminClient()).data?.concerns ?? 0
  const [showsAll, setShowsAll] = useState(false)
  return (
    <>
      <p className="muted">{t('boxOffice.payments.explained')}</p>
      {count > 0 && (
        <Switch label={t('boxOffice.payments.onlyConcerns')} checked={!showsAll} onChange={(on) => setShowsAll(!on)} />
      )}
      <List action="listPayments" filter={{ onlyConcerns: count > 0 && !showsAll }}>
        {(payment) => <Payment payment={payment} />}
      </List>
    </>
  )
}
