import { CloudOff, ExternalLink, Ticket, TicketX } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { IssuerClient } from '../../../atproto/api/issuer-api.ts'
import { isCalledOff } from '../../../domain/event/event.ts'
import { formatPrice, readTicketTypes, type TicketType } from '../../../domain/tickets/ticket-types.ts'
import { linkLabel } from '../../../lib/text/links.ts'
import { leaveFor } from '../../../services/updates/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { closedReason } from '../../../store/rsvp/answer.ts'
import { useNow, useOnline } from '../../../ui/browser/environment.ts'
import { Button, ButtonLink, outward } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { JoinSheet } from '../page/index.ts'
import { type Audience, BuyersAudience } from './BuyersAudience.tsx'
import styles from './OnSale.module.css'
import { noteOrder } from './tab-order.ts'

interface OnSaleProps {
  shown: EventView
  client: IssuerClient | undefined
  audience: Audience
}

function Offering({ shown, client, audience: [discretion], type }: OnSaleProps & { type: TicketType }) {
  const { t } = useTranslation()
  const [{ locale }, online] = [useFormats(), useOnline()]
  const { name, price, currency, url, stripe } = type
  const [joining, setJoining] = useState(false)
  const ordering = useAttempt({
    async mutationFn(till: IssuerClient) {
      const order = await till.checkout('startOrder', { ticketType: name })
      noteOrder(shown.uri, { discretion })
      await leaveFor(new URL(order.url), 'assign')
    },
  })
  const tone = shown.confirmed ? 'plain' : 'primary'
  const label = t('buying.buyNamed', { name })
  return (
    <li className={styles.offering}>
      <div>
        <strong dir="auto">{name}</strong>
        <p>{formatPrice(price, currency, locale)}</p>
        <small className="muted">{t('buying.at', { seller: linkLabel(new URL(url).origin) })}</small>
      </div>
      {stripe ? (
        <Button
          tone={tone}
          aria-label={label}
          disabled={!online || ordering.isPending || (!!shown.viewer && !client)}
          onClick={() => (client ? ordering.mutate(client) : setJoining(true))}
        >
          {t('buying.buy')}
        </Button>
      ) : (
        <ButtonLink tone={tone} aria-label={label} icon={ExternalLink} to={url} {...outward}>
          {t('buying.buy')}
        </ButtonLink>
      )}
      <Refusal error={ordering.error} />
      {joining && <JoinSheet eventName={shown.event.name} onClose={() => setJoining(false)} />}
    </li>
  )
}

export function OnSale({ shown, client, audience }: OnSaleProps) {
  const { t } = useTranslation()
  const [online, now] = [useOnline(), useNow()]
  const types = readTicketTypes(shown.value)
  if (shown.partial) return online ? <Loading /> : <Notice icon={CloudOff} title={t('buying.offline')} />
  const isOff = !types.length || isCalledOff(shown.event.status) || !!closedReason(shown, now)
  const isSelling = !isOff && shown.placesLeft !== 0
  const hasStripe = isSelling && types.some(({ stripe }) => stripe)
  return (
    <>
      {hasStripe && shown.confirmed && <p>{t('buying.hasPlace')}</p>}
      {isSelling ? (
        <ul className={styles.offerings}>
          {types.map((type) => (
            <Offering key={type.name} shown={shown} client={client} audience={audience} type={type} />
          ))}
        </ul>
      ) : (
        <Notice icon={TicketX} title={t(isOff ? 'buying.notOnSale' : 'tickets.refusal.SoldOut')} />
      )}
      {isSelling && !online && <Notice icon={CloudOff} title={t('buying.offline')} />}
      {hasStripe && <p className="muted">{t('buying.atStripe')}</p>}
      {isSelling && types.some(({ stripe }) => !stripe) && <p className="muted">{t('buying.elsewhere')}</p>}
      <Rows>
        {hasStripe && <BuyersAudience shown={shown} audience={audience} />}
        <Row icon={Ticket} label={t('tickets.have')} to="/claim" />
      </Rows>
    </>
  )
}
