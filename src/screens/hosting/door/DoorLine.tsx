import { useTranslation } from 'react-i18next'
import type { CheckIn } from '../../../domain/admission/check-ins.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Pill } from '../../../ui/display/Pill.tsx'
import { PersonLine } from '../../../widgets/people/index.ts'
import type { ListedGuest } from '../../event/page/index.ts'

/** A door does not say who was declined, which is between them and the hosts. */
const TOLD_STANDINGS = ['waitlisted', 'needsTicket', 'cancelled'] as const

interface DoorLineProps {
  guest: ListedGuest
  arrival: CheckIn | undefined
  onAdmit: () => void
  onUndo: (arrival: CheckIn) => void
}

export function DoorLine({ guest: { did, standing, seats }, arrival, onAdmit, onUndo }: DoorLineProps) {
  const { t } = useTranslation()
  const formats = useFormats()
  const friends = arrival ? (arrival.friends ?? 0) : seats - 1
  const isConfirmed = standing === 'confirmed'
  const told = TOLD_STANDINGS.find((known) => known === standing) ?? 'other'
  const marks = (
    <>
      {friends > 0 && <Pill tone="accent">{t('door.plus', { friends })}</Pill>}{' '}
      {arrival && <Pill tone={isConfirmed ? 'good' : 'neutral'}>{t('door.in')}</Pill>}{' '}
      {arrival && <bdi>{[formats.instant(arrival.at, 'time'), arrival.door].filter(Boolean).join(' · ')}</bdi>}{' '}
      {!isConfirmed && <Pill tone={standing === 'cancelled' ? 'danger' : 'warning'}>{t(`door.standing.${told}`)}</Pill>}
    </>
  )
  return (
    <PersonLine did={did} marks={marks}>
      {arrival ? (
        <Button tone="quiet" onClick={() => onUndo(arrival)}>
          {t('common.undo')}
        </Button>
      ) : (
        <Button onClick={onAdmit}>{t('door.admit')}</Button>
      )}
    </PersonLine>
  )
}
