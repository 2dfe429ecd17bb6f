import { t as translate } from 'i18next'
import { useEffect } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { AnswerClosedError, answerEvent } from '../../store/commands/answer.ts'
import { device } from '../../store/device.ts'
import { network } from '../../sync/device-network.ts'
import { finishSignIn, SignInError } from '../../sync/sign-in.ts'
import { Page } from '../../ui/Page.tsx'
import { Loading } from '../../ui/States.tsx'
import { reportFailure, toast } from '../../ui/toast.ts'
import { loadAccount } from '../session/index.ts'
import type { ReturnedState } from './SignInPage.tsx'

interface Destination {
  to: string
  state?: object
}

async function finish(): Promise<Destination> {
  try {
    const { did, errand } = await finishSignIn(network, new URLSearchParams(location.hash.slice(1)))
    await loadAccount()
    if (errand.answer) {
      await answerEvent(device, { account: did, ...errand.answer }, Date.now()).catch((error: unknown) =>
        error instanceof AnswerClosedError
          ? toast({ message: translate(`answer.closed.${error.reason}`) })
          : reportFailure(error),
      )
    }
    return { to: errand.returnTo, state: { publish: errand.publish } }
  } catch (error) {
    const { reason, errand } = error instanceof SignInError ? error : new SignInError('serverFailed')
    return { to: '/signin', state: { failure: reason, errand } satisfies ReturnedState }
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
