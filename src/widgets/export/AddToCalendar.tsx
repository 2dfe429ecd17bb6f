import { CalendarPlus, Download, ExternalLink, Lock } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { googleLink, outlookLink } from '../../domain/ical/web-links.ts'
import type { EventView } from '../../store/event/event-view.ts'
import { useNow } from '../../ui/browser/environment.ts'
import { Button, ButtonLink, outward } from '../../ui/controls/Button.tsx'
import { Notice } from '../../ui/display/Pill.tsx'
import { Row } from '../../ui/layout/Rows.tsx'
import { Sheet } from '../../ui/layout/Sheet.tsx'
import { exportOf, saveCalendar } from './save-calendar.ts'

export function AddToCalendar({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const [open, setOpen] = useState(false)
  const event = exportOf(shown, useNow())
  if (!event || event.cancelled) return null
  return (
    <Row icon={CalendarPlus} label={t('export.add')} onClick={() => setOpen(true)} opensSheet>
      {open && (
        <Sheet title={t('export.add')} onClose={() => setOpen(false)}>
          <Button icon={Download} onClick={() => saveCalendar(shown.event.name, [shown])}>
            {t('export.file')}
          </Button>
          <ButtonLink icon={ExternalLink} to={googleLink(event)} {...outward}>
            {t('export.google')}
          </ButtonLink>
          <ButtonLink icon={ExternalLink} to={outlookLink(event)} {...outward}>
            {t('export.outlook')}
          </ButtonLink>
          {shown.event.sealed && <Notice tone="warning" icon={Lock} title={t('sealed.exportTells')} />}
          <p className="muted">{t('export.isCopy')}</p>
        </Sheet>
      )}
    </Row>
  )
}
