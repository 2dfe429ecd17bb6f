import { useTranslation } from 'react-i18next'
import { useLocation } from 'react-router'
import type { PostSignInAction } from '../../../store/engine/rows.ts'
import { SuggestedAccounts } from './SuggestedAccounts.tsx'
import { Obstacles, ServerButtons } from './Entrances.tsx'
import { HandleForm } from './HandleForm.tsx'
import { useAuthorize } from './use-authorize.ts'

/** The ways in for someone who may have no account, shown over the page where they began something. */
export function JoinOptions({ task }: { task: Omit<PostSignInAction, 'returnTo'> }) {
  const { t } = useTranslation()
  const { pathname, search, hash } = useLocation()
  const authorizing = useAuthorize({ returnTo: pathname + search + hash, ...task }, 'assign')
  return (
    <>
      <Obstacles authorizing={authorizing} />
      <ServerButtons authorizing={authorizing} />
      <HandleForm authorizing={authorizing} />
      <small className="muted">{t('signIn.scope')}</small>
      <SuggestedAccounts onPick={(actor) => authorizing.start({ actor })} />
    </>
  )
}
