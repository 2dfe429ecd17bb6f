import type { LucideIcon } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { ButtonLink } from '../controls/Button.tsx'
import { useTitle } from './Page.tsx'
import { Empty } from './States.tsx'

/** Fills the page when what its address names does not exist, and leads to Discover. */
export function Missing({ icon, what }: { icon: LucideIcon; what: 'event' | 'profile' | 'collections' }) {
  const { t } = useTranslation()
  const title = t(`${what}.missing.title`)
  useTitle(title)
  return (
    <Empty heading="h1" icon={icon} title={title} text={t(`${what}.missing.text`)}>
      <ButtonLink to="/discover">{t('calendar.findEvents')}</ButtonLink>
    </Empty>
  )
}
