import { Copy } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useStored } from '../../../services/stored/index.ts'
import { errorLogOf } from '../../../store/engine/errors.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Card, Section } from '../../../ui/layout/Page.tsx'
import { reportFailure, toast } from '../../../ui/layout/toast.ts'

export function ErrorLog() {
  const { t } = useTranslation()
  const lines = useStored(errorLogOf) ?? []
  const copy = async () => {
    await navigator.clipboard.writeText([navigator.userAgent, ...lines].join('\n'))
    toast({ message: t('errorLog.copied') })
  }
  return (
    <Section title={t('errorLog.title')}>
      <Card>
        <p>{t('errorLog.count', { count: lines.length })}</p>
        <p className="muted">{t('errorLog.explained')}</p>
        <Button icon={Copy} disabled={!lines.length} onClick={() => void copy().catch(reportFailure)}>
          {t('errorLog.copy')}
        </Button>
      </Card>
    </Section>
  )
}
