import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { HOST_LIMITS } from '../../../atproto/api/box-office.ts'
import { can } from '../../../domain/event/permissions.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { toast } from '../../../ui/layout/toast.ts'
import { Refusal } from '../../../widgets/issuer/index.ts'
import type { WholeEvent } from '../../event/page/index.ts'
import { Data, useAdminChange, useAdminClient } from '../ledger/index.ts'
import { useBoxOffice } from './use-box-office.ts'

function EraseEverything({ name }: { name: string }) {
  const { t } = useTranslation()
  const [confirming, setConfirming] = useState(false)
  const erasing = useAdminChange(async (client) => {
    const { tickets: count } = await client.admin('eraseEverything', {})
    setConfirming(false)
    toast({ message: t('boxOffice.erase.done', { count }) })
  })
  return (
    <Card>
      <h2>{t('boxOffice.erase.title')}</h2>
      <p className="muted">{t('boxOffice.erase.text')}</p>
      <Button tone="danger" aria-haspopup="dialog" onClick={() => setConfirming(true)}>
        {t('boxOffice.erase.title')}
      </Button>
      {confirming && (
        <Sheet title={t('boxOffice.erase.title')} onClose={() => setConfirming(false)}>
          <p>{t('boxOffice.erase.warning', { name })}</p>
          <Refusal error={erasing.error} />
          <Button tone="danger" disabled={erasing.isPending} onClick={() => erasing.mutate(undefined)}>
            {t('admin.erase.confirm')}
          </Button>
        </Sheet>
      )}
    </Card>
  )
}

export function EventData({ shown }: { shown: WholeEvent }) {
  const { t } = useTranslation()
  const held = useBoxOffice(useAdminClient()).data?.ticketsOfHost
  const { tickets, codes, rules } = HOST_LIMITS
  return (
    <>
      {held !== undefined && <p className="muted">{t('boxOffice.limits', { held, tickets, codes, rules })}</p>}
      <Data />
      {can(shown.viewer, 'edit', shown) && <EraseEverything name={shown.event.name} />}
    </>
  )
}
