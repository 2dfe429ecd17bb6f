import { useTranslation } from 'react-i18next'
import { useSearchParams } from 'react-router'
import { eventPath } from '../../../domain/records/paths.ts'
import { SignedIn } from '../../../services/session/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Page } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { useIssuerClient } from '../../../widgets/issuer/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { EventGate, EventHeadline, useDiscretion } from '../page/index.ts'
import { OnSale } from './OnSale.tsx'
import { Purchase } from './Purchase.tsx'

function Buying({ shown }: { shown: EventView }) {
  const client = useIssuerClient(shown.uri)
  const session = useSearchParams()[0].get('session') ?? undefined
  const audience = useDiscretion(shown)
  const purchase = client && <Purchase shown={shown} client={client} session={session} audience={audience} />
  if (session) return <SignedIn>{() => purchase ?? <Loading />}</SignedIn>
  return (
    <>
      {purchase}
      <OnSale shown={shown} client={client} audience={audience} />
    </>
  )
}

/** Where a guest chooses a ticket, and where Stripe sends them back to with the ID of their `session`. */
export function BuyPage() {
  const { t } = useTranslation()
  return (
    <EventGate>
      {(shown) => (
        <Page title={t('buying.title')} back={eventPath(shown.uri)} aside={<SyncPill />} width="narrow">
          <EventHeadline event={shown.event} />
          <Buying shown={shown} />
        </Page>
      )}
    </EventGate>
  )
}
