import { useTranslation } from 'react-i18next'
import { isCalledOff } from '../../../domain/event/event.ts'
import { buyPath, formatPrice, lowestPrice, readTicketTypes } from '../../../domain/tickets/ticket-types.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'

/** The cheapest ticket, for someone who has no place and could buy one. */
export const priceToJoin = ({ value, confirmed, event }: EventView) =>
  confirmed || isCalledOff(event.status) ? undefined : lowestPrice(readTicketTypes(value))

export function GetTickets({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  const lowest = priceToJoin(shown)
  if (!lowest) return null
  const price = formatPrice(lowest.type.price, lowest.type.currency, locale)
  const isSoldOut = shown.placesLeft === 0
  return (
    <ButtonLink tone={isSoldOut ? 'plain' : 'primary'} to={buyPath(shown.uri)}>
      {t(isSoldOut ? 'buying.soldOut' : lowest.isFrom ? 'buying.getFrom' : 'buying.get', { price })}
    </ButtonLink>
  )
}
