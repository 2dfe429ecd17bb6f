import { useTranslation } from 'react-i18next'
import type { Admission, AdmissionStatus } from '../../domain/admission/guest-list.ts'
import { Pill, type Tone } from '../../ui/display/Pill.tsx'

const TONES: Record<AdmissionStatus, Tone> = {
  confirmed: 'good',
  pending: 'neutral',
  waitlisted: 'warning',
  full: 'warning',
  needsTicket: 'warning',
  declined: 'danger',
  cancelled: 'danger',
}

export function AdmissionPill({ standing, position }: Pick<Admission, 'standing' | 'position'>) {
  const { t } = useTranslation()
  const words = position ? t('guestList.position', { position }) : t(`guestList.standing.${standing}`)
  return <Pill tone={TONES[standing]}>{words}</Pill>
}
