import { useTranslation } from 'react-i18next'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'
import type { WholeEvent } from '../../event/page/index.ts'
import { useAdminClient } from '../ledger/index.ts'
import { Earnings } from './Earnings.tsx'
import { StripeSetup, TitoSetup } from './Sellers.tsx'
import { TicketTypes } from './TicketTypes.tsx'
import { useBoxOffice } from './use-box-office.ts'

/** What is on sale, where its tickets come from, and what they earn. */
export function Selling({ shown }: { shown: WholeEvent }) {
  const { t } = useTranslation()
  const asked = useBoxOffice(useAdminClient())
  const office = asked.data
  return (
    <>
      <TicketTypes shown={shown} office={office} />
      {office ? (
        <>
          <StripeSetup eventUri={shown.uri} office={office} />
          <TitoSetup eventUri={shown.uri} office={office} />
          <p className="muted">{t('boxOffice.otherSellers')}</p>
          <Earnings shown={shown} office={office} />
        </>
      ) : (
        <>
          <Refusal error={asked.error} />
          <Awaiting query={asked}>{null}</Awaiting>
        </>
      )}
    </>
  )
}
