import { CircleAlert } from 'lucide-react'
import { useEffect, useEffectEvent } from 'react'
import { useTranslation } from 'react-i18next'
import { useLocation } from 'react-router'
import type { SignInState } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { findPerson } from '../../../store/people/people.ts'
import type { SignInFailure } from '../../../sync/session/sign-in.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Obstacles, ServerButtons } from './Entrances.tsx'
import { HandleForm } from './HandleForm.tsx'
import { SuggestedAccounts } from './SuggestedAccounts.tsx'
import { useAuthorize } from './use-authorize.ts'

/** The callback page sends people back here with what went wrong. */
export type ReturnedState = SignInState & { failure?: SignInFailure }

function purposeOf({ afterSignIn, renews, asksPermission }: SignInState) {
  if (asksPermission) return 'permission'
  if (afterSignIn?.answer) return 'answer'
  if (afterSignIn?.publish) return 'publish'
  if (afterSignIn?.forKey) return 'key'
  return renews ? 'again' : 'plain'
}

export function SignInPage() {
  const { t } = useTranslation()
  const online = useOnline()
  const state = (useLocation().state ?? {}) as ReturnedState
  const { afterSignIn = { returnTo: '/' }, actor = '', renews, failure } = state
  const known = useStored(findPerson, actor)
  // So that Back, once signed in, does not return to this form.
  const authorizing = useAuthorize(afterSignIn, 'replace')
  const renew = useEffectEvent(() => renews && authorizing.start({ actor }))
  useEffect(() => {
    if (online) renew()
  }, [online])

  return (
    <Page title={t('signIn.title')} back={afterSignIn.returnTo} width="narrow">
      <p className="muted">{t(`signIn.purpose.${purposeOf(state)}`)}</p>
      {failure && <Notice tone="warning" role="alert" icon={CircleAlert} title={t(`signIn.error.${failure}`)} />}
      <Obstacles authorizing={authorizing} />
      {!actor && <ServerButtons authorizing={authorizing} />}
      <HandleForm authorizing={authorizing} expected={known?.handle ?? actor} isMain={!!actor} />
      {!afterSignIn.forKey && <small className="muted">{t('signIn.scope')}</small>}
      {!renews && <SuggestedAccounts onPick={(handle) => authorizing.start({ actor: handle })} />}
    </Page>
  )
}
