import { CalendarOff } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { CALENDARS_PATH } from '../../../store/subscription/feeds.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { Page, useTitle } from '../../../ui/layout/Page.tsx'
import { Empty } from '../../../ui/layout/States.tsx'

export function Gone() {
  const { t } = useTranslation()
  useTitle(t('feeds.gone.title'))
  return (
    <Page back={CALENDARS_PATH}>
      <Empty heading="h1" icon={CalendarOff} title={t('feeds.gone.title')} text={t('feeds.gone.text')}>
        <ButtonLink to={CALENDARS_PATH}>{t('feeds.hub')}</ButtonLink>
      </Empty>
    </Page>
  )
}
