import { Check, Eye, Undo2, X } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { seatsAsked } from '../../../domain/admission/guest-list.ts'
import type { Question } from '../../../domain/admission/questions.ts'
import type { Terms } from '../../../domain/admission/terms.ts'
import { isDiscreetLine } from '../../../store/guests/guest-line.ts'
import { IconButton } from '../../../ui/controls/Button.tsx'
import { Pill } from '../../../ui/display/Pill.tsx'
import { AdmissionPill } from '../../../widgets/admission/index.ts'
import { UnsentPill } from '../../../widgets/event-list/index.ts'
import { PersonLine, usePerson } from '../../../widgets/people/index.ts'
import type { ListedGuest } from '../../event/page/index.ts'
import { answerInWords } from './answer-in-words.ts'
import styles from './Guests.module.css'

interface GuestLineProps {
  guest: ListedGuest
  terms?: Terms
  questions: Question[]
  arrived: boolean
  onConfirm: () => void
  onDecline: () => void
  onLiftDecline: () => void
}

export function GuestLine({ guest, terms, questions, arrived, onConfirm, onDecline, onLiftDecline }: GuestLineProps) {
  const { did, standing, status, position, seats, answers, delivery } = guest
  const { t } = useTranslation()
  const { name } = usePerson(did)
  const isIn = standing === 'confirmed'
  const unseated = isIn ? seatsAsked(terms, guest) - seats : 0
  const marks = (
    <>
      {delivery ? (
        <UnsentPill what={t(`guestList.standing.${standing}`)} delivery={delivery} />
      ) : (
        <AdmissionPill standing={standing} position={position} />
      )}
      {seats > 1 && <Pill>{t('guestList.friends', { count: seats - 1 })}</Pill>}
      {unseated > 0 && <Pill tone="warning">{t('guestList.asksMore', { count: unseated })}</Pill>}
      {status && status !== 'going' && <Pill tone="warning">{t('guestList.notComing')}</Pill>}
      {isDiscreetLine(guest) && <Pill icon={Eye}>{t('discreet.onlyYou')}</Pill>}
      {arrived && <Pill tone="accent">{t('door.in')}</Pill>}
      {questions.map((question) => {
        const words = answerInWords(question, answers, t) ?? (question.required && t('guestList.noReply'))
        return (
          words && (
            <span key={question.id} className={styles.reply}>
              <bdi>{question.label}</bdi> <b dir="auto">{words}</b>
            </span>
          )
        )
      })}
    </>
  )
  return (
    <PersonLine did={did} marks={marks}>
      {(!isIn || unseated > 0) && (
        <IconButton tone="primary" icon={Check} label={t('guestList.confirm', { name })} onClick={onConfirm} />
      )}
      {standing === 'declined' && (
        <IconButton icon={Undo2} label={t('guestList.lift', { name })} onClick={onLiftDecline} />
      )}
      {standing !== 'declined' && standing !== 'cancelled' && (
        <IconButton
          icon={X}
          label={t(isIn ? 'guestList.withdraw' : 'guestList.decline', { name })}
          onClick={onDecline}
        />
      )}
    </PersonLine>
  )
}
