import type { TFunction } from 'i18next'
import {
  BADGE_AWARD,
  BADGE_DEFINITION,
  BLOCK,
  COLLECTION,
  COLLECTION_FOLLOW,
  DECISION,
  DISCREET_RSVP,
  FOLLOW,
  INVITATION,
  NOTE,
  NOTE_RULING,
  PASS_KEY,
  POST,
  REPLY,
  REPORT,
  SERIES,
} from '../../../domain/records/nsids.ts'
import { addressOf } from '../../../domain/records/uris.ts'
import type { AnswerState, Intent, Problem } from '../../../store/engine/intents.ts'
import { followsEvent, isSeriesChange } from '../../../store/outbox/outbox.ts'
import { stateWished } from '../../../store/outbox/overlay.ts'

const RECORD_KINDS = {
  [SERIES]: 'series',
  [DISCREET_RSVP]: 'standing',
  [DECISION]: 'standing',
  [COLLECTION]: 'collection',
  [COLLECTION_FOLLOW]: 'follow',
  [BADGE_DEFINITION]: 'badge',
  [BADGE_AWARD]: 'award',
  [PASS_KEY]: 'passKey',
  [NOTE]: 'note',
  [NOTE_RULING]: 'noteRuling',
  [INVITATION]: 'invitation',
  [FOLLOW]: 'followPerson',
  [BLOCK]: 'block',
  [POST]: 'post',
  [REPORT]: 'report',
} as const

const kindOf = (collection: string) =>
  Object.entries(RECORD_KINDS).find(([nsid]) => nsid === collection)?.[1] ?? 'proof'

const describeAnswer = ({ status, seenBy }: AnswerState, t: TFunction): string =>
  seenBy === 'guests' ? t(`answer.${status}`) : `${t(`answer.${status}`)} · ${t(`discreet.${seenBy}.name`)}`

/** What an intent does, in a few words. */
export function summaryOf(intent: Intent, t: TFunction): string {
  if (intent.kind === 'delete') return t('outbox.kind.delete')
  if (intent.kind === 'save') return t(intent.base ? 'outbox.kind.edit' : 'outbox.kind.create')
  if (intent.kind === 'answer') {
    const wished = stateWished(intent)
    return wished ? t('outbox.kind.answer', { answer: describeAnswer(wished, t) }) : t('answer.withdrawn')
  }
  if (addressOf(intent.uri).collection === REPLY) return t('outbox.kind.reply')
  const kind = kindOf(addressOf(intent.uri).collection)
  if (kind === 'series' && intent.base) return t('outbox.kind.seriesEdit')
  return t(`outbox.kind.${kind}.${intent.value ? 'put' : 'delete'}`)
}

/** Names the answer and who would see it, since it may be more public than the one that it replaces. */
function sendingOf(intent: Intent, t: TFunction): string {
  const wished = intent.kind === 'answer' && stateWished(intent)
  return wished ? t('outbox.sendAnyway', { answer: describeAnswer(wished, t) }) : t('answer.withdraw')
}

interface Question {
  text: string
  /** The label of the button that sends the change anyway, if there is one. */
  insist?: string
  /** What discarding the change keeps, where “Discard” could be taken to mean the opposite. */
  keep?: string
}

/** What is wrong, and what the person can do about it. */
export function questionOf(intent: Intent, problem: Problem, t: TFunction): Question {
  const isEvent = intent.kind !== 'record'
  switch (problem.kind) {
    case 'refused': {
      const isUninvited = problem.reason === 'keyMissing' && (intent.kind === 'answer' || followsEvent(intent))
      return { text: t(`outbox.refused.${isUninvited ? 'invitationReplaced' : problem.reason}`) }
    }
    case 'conflict':
      if (isEvent) return { text: t('outbox.problem.conflict') }
      return { text: t(`outbox.problem.${isSeriesChange(intent) ? 'seriesConflict' : 'recordConflict'}`) }
    case 'deletedElsewhere':
      return {
        text: t(`outbox.problem.${isEvent ? 'deletedElsewhere' : 'recordDeleted'}`),
        insist: t('outbox.republish'),
      }
    case 'editedElsewhere':
      return {
        text: t('outbox.problem.editedElsewhere'),
        insist: t('outbox.deleteAnyway'),
        keep: t('outbox.keepUndeleted'),
      }
    case 'wouldExpose': {
      const audience = t(`visibility.${problem.visibility}`)
      return { text: t(`outbox.problem.wouldExpose.${problem.edit}`, { audience }), insist: t('outbox.showAnyway') }
    }
    case 'answeredElsewhere': {
      const answer = describeAnswer({ status: problem.status, seenBy: problem.seenBy ?? 'public' }, t)
      return {
        text: t('outbox.problem.answeredElsewhere', { answer }),
        insist: sendingOf(intent, t),
        keep: t('outbox.keepAnswer', { answer }),
      }
    }
    case 'withdrawnElsewhere':
      return {
        text: t('outbox.problem.withdrawnElsewhere'),
        insist: sendingOf(intent, t),
        keep: t('outbox.keepWithdrawn'),
      }
    case 'newAudience': {
      const insist = t(problem.audience === 'public' ? 'outbox.sendToHost' : 'outbox.showAnyway')
      return { text: t(`outbox.problem.newAudience.${problem.audience}`), insist }
    }
    default:
      return { text: t(`outbox.problem.${problem.restored ? 'restored' : 'maybeUndone'}`), insist: t('outbox.send') }
  }
}
