import { ShieldAlert } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { repoOf } from '../../domain/records/uris.ts'
import { useAccount } from '../../services/session/index.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { Empty } from '../../ui/layout/States.tsx'
import { useRestriction } from './use-restriction.ts'

interface RestrictedProps {
  /** An account, or a record. */
  subject: string
  /** Puts what stands in for the content on a page, where the content brings its own. */
  around?: (standIn: ReactNode) => ReactNode
  children: ReactNode
}

/** Shows a page's content unless moderators have hidden it, and after a warning if they have given one. Its owner always sees it. */
export function Restricted({ subject, around = (standIn) => standIn, children }: RestrictedProps) {
  const { t } = useTranslation()
  const { isHidden, isWarned } = useRestriction(subject) ?? {}
  const isOwn = useAccount() === (subject.startsWith('at://') ? repoOf(subject) : subject)
  const [isShown, setShown] = useState(false)
  if (isOwn || (!isHidden && (!isWarned || isShown))) return children
  const state = isHidden ? 'hidden' : 'warned'
  return around(
    <Empty heading="h1" icon={ShieldAlert} title={t(`moderation.${state}.title`)} text={t(`moderation.${state}.text`)}>
      {!isHidden && <Button onClick={() => setShown(true)}>{t('moderation.showAnyway')}</Button>}
    </Empty>,
  )
}
