import { LogIn } from 'lucide-react'
import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { Button } from '../../ui/controls/Button.tsx'
import { Empty } from '../../ui/layout/States.tsx'
import { useAccount } from './account.ts'
import { useSignIn } from './use-sign-in.ts'

/** Shows its content to someone who is signed in, or with `as`, only to that account. */
export function SignedIn({ as, children }: { as?: string; children: (account: string) => ReactNode }) {
  const { t } = useTranslation()
  const account = useAccount()
  const signIn = useSignIn()
  if (account && account === (as ?? account)) return children(account)
  const reason = as ? 'editor.notYours' : 'signIn.needed'
  return (
    <Empty icon={LogIn} title={t(`${reason}.title`)} text={t(`${reason}.text`)}>
      <Button tone="primary" onClick={() => signIn()}>
        {t('signIn.submit')}
      </Button>
    </Empty>
  )
}
