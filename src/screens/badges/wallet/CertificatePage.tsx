import { Award, Gift, Share } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useNavigate, useParams } from 'react-router'
import { BADGE_AWARD } from '../../../domain/records/nsids.ts'
import { awardPath, claimPath, profilePath } from '../../../domain/records/paths.ts'
import { addressOf } from '../../../domain/records/uris.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { unclaim } from '../../../store/badge/claims.ts'
import { isRenewed } from '../../../store/badge/stored-offers.ts'
import { device } from '../../../store/device.ts'
import { queueRecords } from '../../../store/outbox/queue-records.ts'
import { share } from '../../../ui/browser/share.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Page, Section } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Empty } from '../../../ui/layout/States.tsx'
import { reportFailure, toastWithUndo } from '../../../ui/layout/toast.ts'
import { UnsentPill } from '../../../widgets/event-list/index.ts'
import { PersonRow, useRouteActor } from '../../../widgets/people/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { useVerdict, VerdictDetails, VerdictNotice } from '../../../widgets/verdict/index.ts'
import { BadgeHero } from './BadgeArt.tsx'
import { type HeldAward, useAwards } from './Shelf.tsx'
import { useDefinition } from './use-definition.ts'

function Certificate({ holder, award }: { holder: string; award: HeldAward }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const navigate = useNavigate()
  const account = useAccount()
  const { uri, value, badge, issuedAt, delivery } = award
  const held = { repo: holder, collection: BADGE_AWARD, record: value }
  const verdict = useVerdict(held)
  const definition = useDefinition(badge.uri)
  const renewed = useStored(isRenewed, holder, badge.uri) && holder === account
  const title = definition?.name ?? t('badges.unnamed')
  const remove = async () => {
    await unclaim(device, award, title, Date.now())
    await navigate('/badges', { replace: true })
    toastWithUndo(t('badges.removed'), () => queueRecords(device, holder, [{ uri, value, title }], Date.now()))
  }
  return (
    <>
      <BadgeHero uri={badge.uri} definition={definition}>
        {issuedAt && <p>{t('badges.issued', { date: formats.instant(issuedAt, 'longDate') })}</p>}
        {delivery && <UnsentPill what={t('badges.claimed')} delivery={delivery} />}
      </BadgeHero>
      <VerdictNotice verdict={verdict} />
      {renewed && (
        <Rows>
          <Row icon={Gift} label={t('badges.awardedAgain')} to={claimPath(badge.uri)} />
        </Rows>
      )}
      {(
        [
          ['badges.holder', holder],
          ['badges.owner', badge.host],
        ] as const
      ).map(([role, did]) => (
        <Section key={role} title={t(role)}>
          <Rows>
            <PersonRow did={did} />
          </Rows>
        </Section>
      ))}
      <Button icon={Share} onClick={() => void share(title, awardPath(uri))}>
        {t('common.share')}
      </Button>
      {holder === account && (
        <Button tone="danger" onClick={() => void remove().catch(reportFailure)}>
          {t('badges.unclaim')}
        </Button>
      )}
      <VerdictDetails held={held} verdict={verdict} />
    </>
  )
}

export function CertificatePage() {
  const { t } = useTranslation()
  const { rkey } = useParams()
  const actor = useRouteActor()
  const holder = actor.did ?? ''
  const { awards, lookUp } = useAwards(holder)
  const award = awards?.find(({ uri }) => addressOf(uri).rkey === rkey)
  const missing = (
    <Empty heading="h1" icon={Award} title={t('badges.missing.title')} text={t('badges.missing.text')}>
      <ButtonLink to={holder ? profilePath(holder) : '/badges'}>{t('nav.badges')}</ButtonLink>
    </Empty>
  )
  return (
    <Page back="/badges" aside={<SyncPill />} width="narrow">
      {award && <Certificate holder={holder} award={award} />}
      {!award &&
        (actor.did === null ? (
          missing
        ) : (
          <Awaiting query={holder ? lookUp : actor.lookUp} heading="h1">
            {missing}
          </Awaiting>
        ))}
    </Page>
  )
}
