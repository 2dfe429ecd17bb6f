import { useTranslation } from 'react-i18next'
import type { Discretion } from '../../core/records/discreet.ts'
import type { RsvpStatus } from '../../core/records/rsvp.ts'
import { AnswerClosedError, answerEvent } from '../../store/commands/answer.ts'
import { device } from '../../store/device.ts'
import { reportFailure, toast } from '../../ui/toast.ts'
import { useAccount, useSignIn } from '../session/index.ts'

/** Answers an event, by way of the sign-in page if need be. Resolves to whether the answer was stored. */
export function useAnswer(
  eventUri: string,
): (status: RsvpStatus | null, discretion?: Discretion | null) => Promise<boolean> {
  const { t } = useTranslation()
  const account = useAccount()
  const signIn = useSignIn()
  return async (status, discretion) => {
    if (!account) {
      if (status) signIn({ answer: { eventUri, status, discretion: discretion ?? undefined } })
      return false
    }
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
