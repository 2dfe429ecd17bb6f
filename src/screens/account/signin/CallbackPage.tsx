import { t as translate } from 'i18next'
import { useEffect } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { logError } from '../../../lib/error-log.ts'
import { loadAccount } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { AnswerClosedError, answerEvent } from '../../../store/rsvp/answer.ts'
import { network } from '../../../sync/device-network.ts'
import { finishSignIn, SignInError } from '../../../sync/session/sign-in.ts'
import { Page } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { reportFailure, toast } from '../../../ui/layout/toast.ts'
import type { ReturnedState } from './SignInPage.tsx'

interface Destination {
  to: string
  state?: object
}

async function finish(): Promise<Destination> {
  try {
    const { did, afterSignIn } = await finishSignIn(network, new URLSearchParams(location.hash.slice(1)))
    await loadAccount()
    if (afterSignIn.answer) {
      await answerEvent(device, { account: did, ...afterSignIn.answer }, Date.now()).catch((error: unknown) =>
        error instanceof AnswerClosedError
          ? toast({ message: translate(`answer.closed.${error.reason}`) })
          : reportFailure(error),
      )
    }
    return { to: afterSignIn.returnTo, state: { publish: afterSignIn.publish } }
  } catch (error) {
    if (!(error instanceof SignInError)) logError('finish signing in', error)
    const { reason, afterSignIn } = error instanceof SignInError ? error : new SignInError('serverFailed')
    return { to: '/signin', state: { failure: reason, afterSignIn } satisfies ReturnedState }
  }
}

// The code in the URL works once, however often the page renders.
let finishing: Promise<Destination> | undefined

/** Where the PDS sends the person back to. */
export function CallbackPage() {
  const { t } = useTranslation()
  const navigate = useNavigate()
  useEffect(() => {
    finishing ??= finish()
    void finishing.then(({ to, state }) => navigate(to, { replace: true, state }))
  }, [navigate])
  return (
    <Page title={t('signIn.finishing')} width="narrow">
      <Loading />
    </Page>
  )
}
