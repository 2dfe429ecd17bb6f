import { Gift, Pencil, QrCode as QrIcon, Share, X } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useParams } from 'react-router'
import { readProof } from '../../../domain/attest/offers.ts'
import { type Offer, summariseProof } from '../../../domain/attest/read-offer.ts'
import { PROOF } from '../../../domain/records/nsids.ts'
import { addressOf } from '../../../domain/records/uris.ts'
import { SignedIn } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { queueRecords } from '../../../store/outbox/queue-records.ts'
import { type ShownRecord, shownRecords } from '../../../store/outbox/shown-records.ts'
import { share } from '../../../ui/browser/share.ts'
import { Button, ButtonLink, IconButton } from '../../../ui/controls/Button.tsx'
import { QrCode } from '../../../ui/display/QrCode.tsx'
import { Card, Page, Section } from '../../../ui/layout/Page.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { reportFailure, toastWithUndo } from '../../../ui/layout/toast.ts'
import { useLive } from '../../../ui/state/use-live.ts'
import { UnsentPill } from '../../../widgets/event-list/index.ts'
import { PersonLine, usePerson } from '../../../widgets/people/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { BadgeHero, offerPath } from '../wallet/index.ts'
import { AwardForm } from './AwardForm.tsx'
import { BadgeSheet } from './BadgeSheet.tsx'
import { type OwnBadge, useOwnBadges } from './own-badges.ts'

function OfferSheet({ offer, title, onClose }: { offer: Offer; title: string; onClose: () => void }) {
  const { t } = useTranslation()
  const { name } = usePerson(offer.recipient)
  const path = offerPath(offer)
  return (
    <Sheet title={title} onClose={onClose}>
      <QrCode text={location.origin + path} label={t('awarding.code')} />
      <p className="muted">{t('awarding.handOver', { name })}</p>
      <Button icon={Share} onClick={() => void share(title, path)}>
        {t('awarding.shareLink')}
      </Button>
    </Sheet>
  )
}

function Recipient({
  did,
  proof,
  title,
  onShow,
}: {
  did: string
  proof: ShownRecord
  title: string
  onShow: (offer?: Offer) => void
}) {
  const { t } = useTranslation()
  const { name } = usePerson(did)
  const { uri, value, delivery } = proof
  const write = (next: typeof value | null) =>
    queueRecords(device, addressOf(uri).repo, [{ uri, value: next, title }], Date.now())
  // The same proof has the same CID, so putting it back mends a badge that was already claimed.
  const withdraw = () => write(null).then(() => toastWithUndo(t('awarding.withdrawn'), () => write(value)))
  return (
    <PersonLine did={did} marks={delivery && <UnsentPill what={t('awarding.given')} delivery={delivery} />}>
      <IconButton
        icon={QrIcon}
        label={t('awarding.showCode', { name })}
        onClick={() => void readProof(uri, value).then(onShow, reportFailure)}
      />
      <IconButton
        icon={X}
        tone="danger"
        label={t('awarding.withdraw', { name })}
        onClick={() => void withdraw().catch(reportFailure)}
      />
    </PersonLine>
  )
}

function BadgeAdmin({ account, badge }: { account: string; badge: OwnBadge }) {
  const { t } = useTranslation()
  const [editing, setEditing] = useState(false)
  const [offer, setOffer] = useState<Offer>()
  const given = useLive(['given', badge.uri], async () =>
    (await shownRecords(device, account, PROOF)).flatMap((proof) => {
      const summary = summariseProof(proof.uri, proof.value)
      return summary?.subject.uri === badge.uri ? { proof, did: summary.recipient } : []
    }),
  )
  return (
    <>
      <BadgeHero uri={badge.uri} definition={badge}>
        {badge.delivery && <UnsentPill what={t('unsent.saved')} delivery={badge.delivery} />}
        <Button icon={Pencil} onClick={() => setEditing(true)}>
          {t('host.edit')}
        </Button>
      </BadgeHero>
      <Card>
        <h2>{t('awarding.toSomeone')}</h2>
        <AwardForm account={account} badge={badge} onSigned={setOffer} />
      </Card>
      <Section title={t('awarding.recipients', { count: given?.length ?? 0 })}>
        <ul>
          {given?.map((each) => (
            <Recipient key={each.did} {...each} title={badge.name} onShow={setOffer} />
          ))}
        </ul>
      </Section>
      {editing && (
        <BadgeSheet
          account={account}
          editing={badge}
          onSaved={() => setEditing(false)}
          onClose={() => setEditing(false)}
        />
      )}
      {offer && <OfferSheet offer={offer} title={badge.name} onClose={() => setOffer(undefined)} />}
    </>
  )
}

function FoundBadge({ account }: { account: string }) {
  const { t } = useTranslation()
  const { rkey } = useParams()
  const badges = useOwnBadges(account)
  const badge = badges?.find(({ uri }) => addressOf(uri).rkey === rkey)
  if (badge) return <BadgeAdmin account={account} badge={badge} />
  if (!badges) return <Loading />
  return (
    <Empty heading="h1" icon={Gift} title={t('badges.missing.title')} text={t('badges.missing.text')}>
      <ButtonLink to="/badges/give">{t('awarding.title')}</ButtonLink>
    </Empty>
  )
}

export function BadgeAdminPage() {
  return (
    <Page back="/badges/give" aside={<SyncPill />} width="narrow">
      <SignedIn>{(account) => <FoundBadge account={account} />}</SignedIn>
    </Page>
  )
}
