import { DatabaseZap, RotateCw, TriangleAlert } from 'lucide-react'
import { useEffect } from 'react'
import { useTranslation } from 'react-i18next'
import { useRouteError } from 'react-router'
import { logError } from '../lib/error-log.ts'
import { Button } from '../ui/controls/Button.tsx'
import { Details, Page } from '../ui/layout/Page.tsx'
import { Empty } from '../ui/layout/States.tsx'

function Breakdown({ kind, cause }: { kind: 'crashed' | 'noStorage'; cause: unknown }) {
  const { t } = useTranslation()
  useEffect(() => logError('draw a screen', cause), [cause])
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
