import { useTranslation } from 'react-i18next'
import type { Discretion } from '../../../domain/rsvp/discreet.ts'
import type { RsvpStatus } from '../../../domain/rsvp/rsvp.ts'
import { useAccount } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { AnswerClosedError, answerEvent } from '../../../store/rsvp/answer.ts'
import { reportFailure, toast } from '../../../ui/layout/toast.ts'

/** Answers an event as the current account. Resolves to whether the answer was stored. */
export function useAnswer(
  eventUri: string,
): (status: RsvpStatus | null, discretion?: Discretion | null) => Promise<boolean> {
  const { t } = useTranslation()
  const account = useAccount()
  return async (status, discretion) => {
    if (!account) return false
    try {
      await answerEvent(device, { account, eventUri, status, discretion }, Date.now())
      return true
    } catch (error) {
      if (error instanceof AnswerClosedError) toast({ message: t(`answer.closed.${error.reason}`) })
      else reportFailure(error)
      return false
    }
  }
}
