import { Gift } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { readDefinition } from '../../../domain/attest/badges.ts'
import { claimPath } from '../../../domain/records/paths.ts'
import { useAccount } from '../../../services/session/index.ts'
import { badgeRecord, unclaimedBadges } from '../../../store/badge/unclaimed-badges.ts'
import { device } from '../../../store/device.ts'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { useLive } from '../../../ui/state/use-live.ts'

/** Badges for this event that the person has yet to claim. */
export function WaitingBadges({ eventUri }: { eventUri: string }) {
  const { t } = useTranslation()
  const account = useAccount()
  const waiting = useLive(['badges for', eventUri, account], async () => {
    const offers = (await unclaimedBadges(device, account)).filter(({ declined }) => !declined)
    const records = await Promise.all(offers.map(({ subjectUri }) => badgeRecord(device, subjectUri)))
    return offers
      .map(({ subjectUri }, i) => ({ subjectUri, ...readDefinition(records[i]) }))
      .filter((badge) => badge.eventUri === eventUri)
  })
  return (
    <Rows>
      {waiting?.map(({ subjectUri, name = '' }) => (
        <Row
          key={subjectUri}
          icon={Gift}
          label={name}
          detail={t('badges.waiting', { count: 1 })}
          to={claimPath(subjectUri)}
        />
      ))}
    </Rows>
  )
}
