import { MessageSquareText } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { readQuestions, unanswered } from '../../../domain/admission/questions.ts'
import { can } from '../../../domain/event/permissions.ts'
import type { Discretion } from '../../../domain/rsvp/discreet.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { ReplySheet } from './ReplySheet.tsx'

/** Whether the hosts ask the viewer anything, and whether they insist. An anonymous guest tells them nothing. */
export function replyWanted(shown: EventView, discretion?: Discretion | null): 'required' | 'optional' | undefined {
  const { viewer, value, terms, reply } = shown
  if (!viewer || discretion === 'anonymous' || can(viewer, 'host', shown)) return undefined
  const questions = readQuestions(value)
  if (unanswered(questions, reply?.answers).length) return 'required'
  return questions.length || terms?.friends ? 'optional' : undefined
}

/** The way for a guest to give their reply, or to change it. */
export function OwnReply({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const [open, setOpen] = useState(false)
  const { answer, reply, value } = shown
  const wanted = replyWanted(shown, answer.discretion)
  if (!wanted || answer.status !== 'going') return null
  const unasked = readQuestions(value).length ? 'reply.asked' : 'reply.friendsTitle'
  const details = [!!reply?.friends && t('reply.party', { count: reply.friends }), reply?.delivery && t('reply.unsent')]
  return (
    <>
      <Rows>
        <Row
          icon={MessageSquareText}
          label={t(reply && wanted !== 'required' ? 'reply.change' : unasked)}
          detail={details.filter(Boolean).join(' · ')}
          onClick={() => setOpen(true)}
        />
      </Rows>
      {open && <ReplySheet shown={shown} onClose={() => setOpen(false)} />}
    </>
  )
}
