import { Check, Eye, X } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { AdmissionStatus } from '../../../domain/admission/admission.ts'
import { isDiscreetLine, isWithdrawable } from '../../../store/guests/guest-line.ts'
import { IconButton } from '../../../ui/controls/Button.tsx'
import { Pill, type Tone } from '../../../ui/display/Pill.tsx'
import { UnsentPill } from '../../../widgets/event-list/index.ts'
import { PersonLine, usePerson } from '../../../widgets/people/index.ts'
import type { ListedGuest } from '../../event/page/index.ts'

const TONES: Record<AdmissionStatus, Tone> = {
  confirmed: 'good',
  pending: 'neutral',
  waitlisted: 'warning',
  full: 'warning',
  declined: 'danger',
}

interface GuestLineProps {
  guest: ListedGuest
  arrived: boolean
  onConfirm: () => void
  onDecline: () => void
}

export function GuestLine({ guest, arrived, onConfirm, onDecline }: GuestLineProps) {
  const { did, standing, status, position, delivery } = guest
  const withdrawable = isWithdrawable(guest)
  const { t } = useTranslation()
  const { name } = usePerson(did)
  const word = t(`guestList.standing.${standing}`)
  const marks = (
    <>
      {delivery ? (
        <UnsentPill what={word} delivery={delivery} />
      ) : (
        <Pill tone={TONES[standing]}>{position ? t('guestList.position', { position }) : word}</Pill>
      )}
      {status !== 'going' && (status ?? withdrawable) && <Pill tone="warning">{t('guestList.notComing')}</Pill>}
      {guest.voided && <Pill tone="danger">{t('guestList.voided')}</Pill>}
      {isDiscreetLine(guest) && <Pill icon={Eye}>{t('discreet.onlyYou')}</Pill>}
      {arrived && <Pill tone="accent">{t('door.in')}</Pill>}
    </>
  )
  return (
    <PersonLine did={did} marks={marks}>
      {standing !== 'confirmed' && (
        <IconButton tone="primary" icon={Check} label={t('guestList.confirm', { name })} onClick={onConfirm} />
      )}
      {(standing === 'confirmed' ? withdrawable : standing !== 'declined') && (
        <IconButton
          icon={X}
          label={t(withdrawable ? 'guestList.withdraw' : 'guestList.decline', { name })}
          onClick={onDecline}
        />
      )}
    </PersonLine>
  )
}
