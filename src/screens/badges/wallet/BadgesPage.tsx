import { Award, Gift, ScanLine, Ticket } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { claimPath } from '../../../domain/records/paths.ts'
import { useAccount, useSignIn } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { isUnchecked, unclaimedBadges } from '../../../store/badge/unclaimed-badges.ts'
import type { OfferRow } from '../../../store/engine/signature-rows.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Disclosure, Page, Section } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { useIssuer } from '../../../widgets/issuer/index.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { BadgeArt } from './BadgeArt.tsx'
import { ScanSheet } from './ScanSheet.tsx'
import { Shelf, useAwards } from './Shelf.tsx'
import { UncheckedLine } from './UncheckedLine.tsx'
import { useDefinition } from './use-definition.ts'

function OfferLine({ row: { subjectUri, offer } }: { row: OfferRow }) {
  const { t } = useTranslation()
  const definition = useDefinition(subjectUri)
  const { name } = usePerson(offer.subject.host)
  return (
    <Row
      picture={<BadgeArt uri={subjectUri} definition={definition} size="small" />}
      label={definition?.name ?? t('badges.unnamed')}
      detail={t('badges.from', { name })}
      to={claimPath(subjectUri)}
    />
  )
}

const lines = (rows: OfferRow[]) => (
  <Rows>
    {rows.map((row) => {
      const Line = isUnchecked(row) ? UncheckedLine : OfferLine
      return <Line key={row.subjectUri} row={row} />
    })}
  </Rows>
)

function MyBadges({ account }: { account: string }) {
  const { t } = useTranslation()
  const { awards } = useAwards(account)
  const offers = useStored(unclaimedBadges, account) ?? []
  const issuer = useIssuer()
  const [scanning, setScanning] = useState(false)
  const {
    waiting = [],
    unchecked = [],
    declined = [],
  } = Object.groupBy(offers, (row) => (row.declined ? 'declined' : isUnchecked(row) ? 'unchecked' : 'waiting'))
  return (
    <>
      {waiting.length > 0 && <Section title={t('badges.waiting', { count: waiting.length })}>{lines(waiting)}</Section>}
      {!awards && <Loading />}
      {awards?.length === 0 && !waiting.length && !unchecked.length && (
        <Empty icon={Award} title={t('badges.empty.title')} text={t('badges.empty.text')} />
      )}
      {!!awards?.length && (
        <Section title={t('badges.shelf')}>
          <Shelf did={account} awards={awards} />
        </Section>
      )}
      {unchecked.length > 0 && (
        <Section title={t('badges.unchecked.title')}>
          <p className="muted">{t('badges.unchecked.explained')}</p>
          {lines(unchecked)}
        </Section>
      )}
      <Rows>
        <Row icon={ScanLine} label={t('badges.scan')} onClick={() => setScanning(true)} />
        {issuer && <Row icon={Ticket} label={t('tickets.have')} to="/claim" />}
        <Row icon={Gift} label={t('awarding.title')} detail={t('awarding.forHosts')} to="/badges/give" />
      </Rows>
      {declined.length > 0 && <Disclosure title={t('badges.declined')}>{lines(declined)}</Disclosure>}
      {scanning && <ScanSheet onClose={() => setScanning(false)} />}
    </>
  )
}

export function BadgesPage() {
  const { t } = useTranslation()
  const account = useAccount()
  const signIn = useSignIn()
  return (
    <Page title={t('nav.badges')} aside={<SyncPill />}>
      {account ? (
        <MyBadges account={account} />
      ) : (
        <Empty icon={Award} title={t('badges.signedOut')} text={t('badges.empty.text')}>
          <Button tone="primary" onClick={() => signIn()}>
            {t('signIn.submit')}
          </Button>
        </Empty>
      )}
    </Page>
  )
}
