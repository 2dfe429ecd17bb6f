import { DatabaseZap, RotateCw, Signpost, TriangleAlert } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useRouteError } from 'react-router'
import { Button, ButtonLink } from '../ui/Button.tsx'
import { Details, Page, useTitle } from '../ui/Page.tsx'
import { Empty } from '../ui/States.tsx'

function Breakdown({ kind, cause }: { kind: 'crashed' | 'noStorage'; cause: unknown }) {
  const { t } = useTranslation()
  return (
    <Page width="narrow">
      <Empty
        heading="h1"
        icon={kind === 'crashed' ? TriangleAlert : DatabaseZap}
        title={t(`app.${kind}.title`)}
        text={t(`app.${kind}.text`)}
      >
        <Button tone="primary" icon={RotateCw} onClick={() => location.reload()}>
          {t('app.reload')}
        </Button>
      </Empty>
      <Details rows={[[t('details.error'), String(cause)]]} />
    </Page>
  )
}

export const Crashed = () => <Breakdown kind="crashed" cause={useRouteError()} />

export const NoStorage = ({ cause }: { cause: unknown }) => <Breakdown kind="noStorage" cause={cause} />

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
