import { lazy, Suspense } from 'react'
import { useTranslation } from 'react-i18next'
import type { PostSignInAction } from '../../../store/engine/rows.ts'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { Loading } from '../../../ui/layout/States.tsx'

// It brings the OAuth client, which someone who only reads the page has no use for.
const JoinOptions = lazy(async () => ({ default: (await import('../../account/signin/index.ts')).JoinOptions }))

interface JoinSheetProps {
  eventName: string
  /** Absent for someone who is buying a ticket. */
  answer?: PostSignInAction['answer']
  onClose: () => void
}

/** What an answer opens for someone who is signed out. */
export function JoinSheet({ eventName: name, answer, onClose }: JoinSheetProps) {
  const { t } = useTranslation()
  return (
    <Sheet title={t(answer ? 'signIn.join.title' : 'buying.join.title')} onClose={onClose}>
      <p className="muted">{t(answer ? 'signIn.join.text' : 'buying.join.text', { name })}</p>
      <Suspense fallback={<Loading />}>
        <JoinOptions task={{ answer }} />
      </Suspense>
    </Sheet>
  )
}
