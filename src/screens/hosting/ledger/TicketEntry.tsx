import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import type { TicketView } from '../../../atproto/api/issuer-admin.ts'
import { formatPrice } from '../../../domain/tickets/ticket-types.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Pill } from '../../../ui/display/Pill.tsx'
import { accountName, Entry } from './List.tsx'

export function TicketEntry({ ticket, children }: { ticket: Omit<TicketView, 'id' | 'proof'>; children?: ReactNode }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { name, reference, email, event, ticketType, purchaseAt, price, currency = '', state, did } = ticket
  const paid =
    price !== undefined &&
    (/^[A-Z]{3}$/.test(currency) ? formatPrice(price, currency, formats.locale) : price.toLocaleString(formats.locale))
  return (
    <Entry
      title={name ?? reference ?? t(ticket.source === 'code' ? 'admin.ticket.ofCode' : 'admin.ticket.unnamed')}
      facts={[email, event, ticketType, paid, purchaseAt && formats.instant(purchaseAt, 'dateTime')]}
      marks={
        <>
          {state !== 'valid' && <Pill tone="warning">{t(`admin.ticket.${state}`)}</Pill>}
          {did && <Pill tone={state === 'valid' ? 'good' : undefined}>{accountName(ticket)}</Pill>}
        </>
      }
    >
      {children}
    </Entry>
  )
}
