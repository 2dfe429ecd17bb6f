import { t as translate } from 'i18next'
import { useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Navigate } from 'react-router'
import { FOLLOW } from '../../../domain/records/nsids.ts'
import { logError, logged } from '../../../lib/error-log.ts'
import { loadAccount } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import type { PostSignInAction } from '../../../store/engine/rows.ts'
import { findPerson } from '../../../store/people/people.ts'
import { setRelation } from '../../../store/people/relations.ts'
import { AnswerClosedError, answerEvent } from '../../../store/rsvp/answer.ts'
import { refreshProfile } from '../../../sync/catch-up/refresh-person.ts'
import { network } from '../../../sync/device-network.ts'
import { finishSignIn, SignInError } from '../../../sync/session/sign-in.ts'
import { Page } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { reportFailure, toast } from '../../../ui/layout/toast.ts'
import type { Destination } from './NamePage.tsx'
import type { ReturnedState } from './SignInPage.tsx'

async function giveAnswer(account: string, answer: NonNullable<PostSignInAction['answer']>): Promise<boolean> {
  try {
    await answerEvent(device, { account, ...answer }, Date.now())
    return true
  } catch (error) {
    if (error instanceof AnswerClosedError) toast({ message: translate(`answer.closed.${error.reason}`) })
    else reportFailure(error)
    return false
  }
}

/** Someone who set out to make an account may have signed in to one that they had. */
async function hasName(did: string): Promise<boolean> {
  await refreshProfile(network, did).catch(logged('fetch a new account’s profile'))
  return !!(await findPerson(device, did))?.displayName
}

async function finish(): Promise<Destination> {
  try {
    const { did, afterSignIn } = await finishSignIn(network, new URLSearchParams(location.hash.slice(1)))
    const { returnTo: to, answer, follow, publish, signsUp } = afterSignIn
    await loadAccount()
    if (follow && follow !== did)
      await setRelation(
        device,
        { account: did, relation: FOLLOW, other: follow, on: true, title: '' },
        Date.now(),
      ).catch(reportFailure)
    // Before the name, so that it is not lost if they stop there.
    const going = !!answer && (await giveAnswer(did, answer)) && answer.status === 'going'
    const onward = { to, state: { publish, going } }
    return signsUp && !(await hasName(did)) ? { to: '/you/name', state: { onward } } : onward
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
  const [destination, setDestination] = useState<Destination>()
  useEffect(() => {
    finishing ??= finish()
    void finishing.then(setDestination)
  }, [])
  if (destination) return <Navigate {...destination} replace />
  return (
    <Page title={t('signIn.finishing')} width="narrow">
      <Loading />
    </Page>
  )
}
