import { Signpost } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { ButtonLink } from '../controls/Button.tsx'
import { Page, useTitle } from './Page.tsx'
import { Empty } from './States.tsx'

export function NotFound() {
  const { t } = useTranslation()
  useTitle(t('app.notFound.title'))
  return (
    <Page width="narrow">
      <Empty heading="h1" icon={Signpost} title={t('app.notFound.title')} text={t('app.notFound.text')}>
        <ButtonLink tone="primary" to="/discover">
          {t('calendar.findEvents')}
        </ButtonLink>
      </Empty>
    </Page>
  )
}
