import { Check, Eye, X } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { Guest, Standing } from '../../core/door/admission.ts'
import { isDiscreet } from '../../store/discreet.ts'
import type { GuestBook } from '../../store/guest-book.ts'
import { IconButton } from '../../ui/Button.tsx'
import { Pill, type Tone } from '../../ui/Pill.tsx'
import { UnsentPill } from '../event-list/index.ts'
import { PersonLine, usePerson } from '../people/index.ts'

const TONES: Record<Standing, Tone> = {
  confirmed: 'good',
  pending: 'neutral',
  waitlisted: 'warning',
  full: 'warning',
  declined: 'danger',
}

interface GuestLineProps {
  guest: Guest
  book: GuestBook
  arrived: boolean
  onConfirm: () => void
  onDecline: () => void
}

export function GuestLine({
  guest: { did, standing, status, position },
  book,
  arrived,
  onConfirm,
  onDecline,
}: GuestLineProps) {
  const { t } = useTranslation()
  const { name } = usePerson(did)
  const proof = book.proofs.get(did)
  const withdrawable = !!proof || book.unsigned.has(did)
  const word = t(`guestList.standing.${standing}`)
  const marks = (
    <>
      {proof?.delivery ? (
        <UnsentPill what={word} delivery={proof.delivery} />
      ) : (
        <Pill tone={TONES[standing]}>{position ? t('guestList.position', { position }) : word}</Pill>
      )}
      {status !== 'going' && (status ?? withdrawable) && <Pill tone="warning">{t('guestList.notComing')}</Pill>}
      {book.door.voided.includes(did) && <Pill tone="danger">{t('guestList.voided')}</Pill>}
      {isDiscreet(book.answers.get(did)) && <Pill icon={Eye}>{t('discreet.onlyYou')}</Pill>}
      {arrived && <Pill tone="accent">{t('door.in')}</Pill>}
    </>
  )
  return (
    <PersonLine did={did} marks={marks}>
      {standing !== 'confirmed' && (
        <IconButton tone="primary" icon={Check} label={t('guestList.confirm', { name })} onClick={onConfirm} />
      )}
      {/* A signature by a key or an issuer cannot be taken back. */}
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
