import { TriangleAlert } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { awardBadge } from '../../../store/badge/badges.ts'
import { device } from '../../../store/device.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Choice, Switch } from '../../../ui/controls/Choice.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { LongList } from '../../../ui/layout/LongList.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { toast } from '../../../ui/layout/toast.ts'
import { useAction } from '../../../ui/state/use-action.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { BadgePicker } from './BadgePicker.tsx'
import { type OwnBadge, useOwnBadges } from './own-badges.ts'

function PersonSwitch({ did, ...toggle }: { did: string; checked: boolean; onChange: (on: boolean) => void }) {
  return <Switch label={usePerson(did).name} {...toggle} />
}

interface AwardSheetProps {
  account: string
  eventUri: string
  guests: string[]
  checkedIn: string[]
  /** Those who answered for the host's eyes only. */
  discreet: string[]
  onClose: () => void
}

/** Awards a badge to an event's guests: all who checked in, or those who are chosen. */
export function AwardSheet({ account, eventUri, guests, checkedIn, discreet, onClose }: AwardSheetProps) {
  const { t } = useTranslation()
  const badges = useOwnBadges(account)
  const [badgeUri, setBadgeUri] = useState<string>()
  const [who, setWho] = useState<'checkedIn' | 'chosen'>(checkedIn.length ? 'checkedIn' : 'chosen')
  const [chosen, setChosen] = useState<string[]>([])
  const badge = badges?.find(({ uri }) => uri === badgeUri)
  const recipients = who === 'chosen' ? chosen : checkedIn
  const hostOnly = new Set(discreet)
  const exposed = recipients.filter((did) => hostOnly.has(did)).length
  const { mutate, isPending } = useAction(
    (given: OwnBadge) => awardBadge(device, given, recipients, Date.now()),
    (count) => {
      toast({ message: t('awarding.awarded', { count }) })
      onClose()
    },
  )
  return (
    <Sheet title={t('awarding.award')} onClose={onClose}>
      <BadgePicker
        label={t('awarding.badge')}
        account={account}
        eventUri={eventUri}
        value={badgeUri}
        onChange={setBadgeUri}
      />
      <Choice
        look="segments"
        label={t('awarding.to')}
        value={who}
        onChange={setWho}
        options={(['checkedIn', 'chosen'] as const).map((value) => ({ value, label: t(`awarding.who.${value}`) }))}
      />
      {who === 'chosen' && (
        <LongList items={guests} as="div">
          {(did) => (
            <PersonSwitch
              key={did}
              did={did}
              checked={chosen.includes(did)}
              onChange={(on) => setChosen(on ? [...chosen, did] : chosen.filter((each) => each !== did))}
            />
          )}
        </LongList>
      )}
      <p className="muted">{t('awarding.public')}</p>
      {exposed > 0 && (
        <Notice
          tone="warning"
          role="status"
          icon={TriangleAlert}
          title={t('discreet.awardReveals', { count: exposed })}
        />
      )}
      <Button
        tone="primary"
        disabled={!badge || !recipients.length || isPending}
        onClick={() => badge && mutate(badge)}
      >
        {t('awarding.awardTo', { count: recipients.length })}
      </Button>
    </Sheet>
  )
}
