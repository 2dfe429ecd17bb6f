import { useTranslation } from 'react-i18next'
import { Navigate, useLocation, useNavigate } from 'react-router'
import { PROFILE_SCOPE } from '../../../atproto/identity/oauth-metadata.ts'
import { SignedIn, useSignIn } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { grantedTo } from '../../../store/account/permissions.ts'
import { findPerson } from '../../../store/people/people.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { NameForm } from './NameForm.tsx'

export interface Destination {
  to: string
  state?: object
}

function Naming({ account }: { account: string }) {
  const { t } = useTranslation()
  const [navigate, signIn] = [useNavigate(), useSignIn()]
  // In the history entry, so that a reload does not lose the event. A phone may reload after its camera.
  const { onward = { to: '/you' } } = (useLocation().state ?? {}) as { onward?: Destination }
  const [person, granted] = [useStored(findPerson, account), useStored(grantedTo, account)]
  if (person === undefined || !granted) return <Loading />
  if (person?.displayName) return <Navigate {...onward} replace />
  return (
    <>
      <p className="muted">{t('naming.text')}</p>
      {granted.includes(PROFILE_SCOPE) ? (
        <NameForm did={account} />
      ) : (
        <>
          <p>{t('naming.permission')}</p>
          <Button tone="primary" onClick={() => signIn({ forName: true }, { actor: account, renews: true })}>
            {t('naming.submit')}
          </Button>
        </>
      )}
      <Button tone="quiet" onClick={() => void navigate(onward.to, { state: onward.state, replace: true })}>
        {t('naming.skip')}
      </Button>
    </>
  )
}

/** Asks someone whose profile has no name what to call them, and goes on once it has one. */
export function NamePage() {
  const { t } = useTranslation()
  return (
    <Page title={t('naming.title')} width="narrow">
      <SignedIn>{(account) => <Naming key={account} account={account} />}</SignedIn>
    </Page>
  )
}
