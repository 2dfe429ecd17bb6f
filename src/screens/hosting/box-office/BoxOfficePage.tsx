import { CircleAlert, TicketX } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useParams } from 'react-router'
import type { IssuerClient } from '../../../atproto/api/issuer-api.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { readTicketTypes } from '../../../domain/tickets/ticket-types.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Empty } from '../../../ui/layout/States.tsx'
import { useIssuerClient, useIssuerLookUp } from '../../../widgets/issuer/index.ts'
import { EventHeadline, HostPage, hasBoxOffice, type WholeEvent } from '../../event/page/index.ts'
import { Codes, Ledger, Rules } from '../ledger/index.ts'
import { EntryNotice } from './EntryNotice.tsx'
import { EventData } from './EventData.tsx'
import { Holders } from './Holders.tsx'
import { Payments } from './Payments.tsx'
import { Selling } from './Selling.tsx'
import { useBoxOffice } from './use-box-office.ts'

const SECTIONS = { selling: Selling, holders: Holders, payments: Payments, codes: Codes, rules: Rules, data: EventData }
type Name = keyof typeof SECTIONS
const NAMES = Object.keys(SECTIONS) as Name[]
/** A sealed event sells nothing, but what it sold before can still be looked up, exported and erased. */
const ONCE_SEALED: Name[] = ['payments', 'data']

function BoxOffice({ shown, client }: { shown: WholeEvent; client: IssuerClient }) {
  const { t } = useTranslation()
  const { section } = useParams()
  const { sealed, status } = shown.event
  const names = sealed ? ONCE_SEALED : NAMES
  const current = names.find((name) => name === section) ?? (sealed ? 'payments' : 'selling')
  const Section = SECTIONS[current]
  const path = `${eventPath(shown.uri)}/tickets`
  const count = useBoxOffice(client).data?.concerns
  const sections = names.map((name) => ({ name, label: t(`boxOffice.section.${name}`) }))
  return (
    <Ledger client={client} label={t('boxOffice.title')} path={path} sections={sections} current={current}>
      {sealed ? <Notice icon={TicketX} title={t('boxOffice.sealed.earlier')} /> : <EntryNotice shown={shown} />}
      {status === 'cancelled' && readTicketTypes(shown.value).length > 0 && (
        <Notice tone="warning" icon={CircleAlert} title={t('boxOffice.cancelled.title')}>
          {t('boxOffice.cancelled.text')}
        </Notice>
      )}
      {!!count && current !== 'payments' && (
        <Notice tone="warning" icon={CircleAlert} title={t('boxOffice.payments.concerns', { count })}>
          <ButtonLink to={`${path}/payments`} replace>
            {t('boxOffice.payments.see')}
          </ButtonLink>
        </Notice>
      )}
      <Section shown={shown} />
    </Ledger>
  )
}

function BoxOfficeOrWhyNot({ shown }: { shown: WholeEvent }) {
  const { t } = useTranslation()
  const client = useIssuerClient(shown.uri)
  const lookUp = useIssuerLookUp()
  if (!hasBoxOffice(shown))
    return <Empty icon={TicketX} title={t('boxOffice.sealed.title')} text={t('boxOffice.sealed.text')} />
  if (client) return <BoxOffice shown={shown} client={client} />
  return (
    <Awaiting query={lookUp}>
      <Empty icon={TicketX} title={t('boxOffice.sealed.title')} text={t('tickets.refusal.IssuerOff')} />
    </Awaiting>
  )
}

/** An event's own tickets, for its owner and co-hosts. */
export function BoxOfficePage() {
  const { t } = useTranslation()
  return (
    <HostPage title={t('boxOffice.title')} action="manageTickets">
      {(shown) => (
        <>
          <EventHeadline event={shown.event} />
          <BoxOfficeOrWhyNot key={shown.uri} shown={shown} />
        </>
      )}
    </HostPage>
  )
}
