import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { type Award, readAward } from '../../../domain/attest/read-offer.ts'
import { BADGE_AWARD } from '../../../domain/records/nsids.ts'
import { awardPath } from '../../../domain/records/paths.ts'
import { useAccount } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { type ShownRecord, shownRecords } from '../../../store/outbox/shown-records.ts'
import { mirror } from '../../../sync/catch-up/reconcile.ts'
import { network } from '../../../sync/device-network.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { Section } from '../../../ui/layout/Page.tsx'
import { useLive } from '../../../ui/state/use-live.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { UnsentPill } from '../../../widgets/event-list/index.ts'
import { useVerdict, VerdictPill } from '../../../widgets/verdict/index.ts'
import { BadgeArt } from './BadgeArt.tsx'
import styles from './Badges.module.css'
import { useDefinition } from './use-definition.ts'

/** Each one shown is verified, which takes requests. */
const PAGE = 12

export type HeldAward = ShownRecord & Award

/** Someone's badges, newest first, and the look-up that keeps them current. */
export function useAwards(did: string) {
  const account = useAccount()
  const awards = useLive(['awards', did, account], async () => {
    const held = (await shownRecords(device, did, BADGE_AWARD, account ?? '')).flatMap((record): HeldAward[] => {
      const award = readAward(record.value)
      return award ? [{ ...record, ...award }] : []
    })
    return held.toSorted((a, b) => (b.issuedAt ?? 0) - (a.issuedAt ?? 0))
  })
  const lookUp = useRefresh(['awards', did], () => mirror(network, did, [BADGE_AWARD]), { enabled: !!did })
  return { awards, lookUp }
}

function Item({ did, award }: { did: string; award: HeldAward }) {
  const { t } = useTranslation()
  const verdict = useVerdict({ repo: did, collection: BADGE_AWARD, record: award.value })
  const definition = useDefinition(award.badge.uri)
  return (
    <li data-doubtful={(verdict && verdict.kind !== 'host') || undefined}>
      <Link to={awardPath(award.uri)}>
        <BadgeArt uri={award.badge.uri} definition={definition} size="medium" />
        <strong dir="auto">{definition?.name ?? t('badges.unnamed')}</strong>
        <VerdictPill verdict={verdict} />
        {award.delivery && <UnsentPill what={t('badges.claimed')} delivery={award.delivery} />}
      </Link>
    </li>
  )
}

export function Shelf({ did, awards }: { did: string; awards: HeldAward[] }) {
  const { t } = useTranslation()
  const [limit, setLimit] = useState(PAGE)
  return (
    <>
      <ul className={styles.shelf}>
        {awards.slice(0, limit).map((award) => (
          <Item key={award.uri} did={did} award={award} />
        ))}
      </ul>
      {awards.length > limit && <Button onClick={() => setLimit(limit + PAGE)}>{t('common.showMore')}</Button>}
    </>
  )
}

/** For a profile. Nothing if they have no badges. */
export function PublicShelf({ did }: { did: string }) {
  const { t } = useTranslation()
  const { awards } = useAwards(did)
  if (!awards?.length) return null
  return (
    <Section title={t('nav.badges')}>
      <Shelf did={did} awards={awards} />
    </Section>
  )
}
