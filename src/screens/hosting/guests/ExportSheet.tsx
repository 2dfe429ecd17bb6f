import { Download, TriangleAlert } from 'lucide-react'
import { useEffect, useEffectEvent } from 'react'
import { useTranslation } from 'react-i18next'
import { Button } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import type { NameLookUp } from '../../../widgets/people/index.ts'
import { type HostedGuests, ListNotice } from '../../event/page/index.ts'

interface ExportSheetProps {
  book: HostedGuests
  names: NameLookUp
  onExport: () => void
  onClose: () => void
}

export const isReadyToExport = ({ progress, isCut }: HostedGuests, { missing, busy }: NameLookUp): boolean =>
  !progress && !isCut && !missing && !busy

/** Waits for guests and names, and exports once it has them all. If some cannot be had, the host decides. */
export function ExportSheet({ book, names, onExport, onClose }: ExportSheetProps) {
  const { t } = useTranslation()
  const isReady = isReadyToExport(book, names)
  const finish = useEffectEvent(onExport)
  useEffect(() => {
    if (isReady) finish()
  }, [isReady])
  const total = book.all.length
  const done = total - names.missing
  return (
    <Sheet title={t('guestList.export')} onClose={onClose}>
      <ListNotice book={book} />
      {names.busy && !book.progress && (
        <Notice icon={Download} title={t('guestList.names.progress', { done, total })}>
          <progress aria-label={t('guestList.column.name')} value={done} max={total} />
          <p>{t('guestList.names.waits')}</p>
        </Notice>
      )}
      {!names.busy && names.missing > 0 && (
        <Notice
          tone="warning"
          role="status"
          icon={TriangleAlert}
          title={t('guestList.names.missing', { count: names.missing })}
        >
          {t('guestList.names.blank')}
        </Notice>
      )}
      <Button tone={names.busy ? undefined : 'primary'} onClick={onExport}>
        {t('guestList.exportAnyway')}
      </Button>
    </Sheet>
  )
}
