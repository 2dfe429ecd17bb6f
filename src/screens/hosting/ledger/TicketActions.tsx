import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { TicketView } from '../../../atproto/api/issuer-admin.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { toast } from '../../../ui/layout/toast.ts'
import { Refusal } from '../../../widgets/issuer/index.ts'
import styles from './Ledger.module.css'
import { accountName } from './List.tsx'
import { useAdminChange } from './use-admin.ts'
import { useTicketCodes } from './use-ticket-codes.ts'

function ReleaseSheet({ ticket, onClose }: { ticket: TicketView; onClose: () => void }) {
  const { t } = useTranslation()
  const releasing = useAdminChange((client) => client.admin('releaseTicket', { id: ticket.id }).then(onClose))
  const kind = !ticket.did ? 'reassigned' : ticket.source === 'code' ? 'code' : 'held'
  return (
    <Sheet title={t('admin.release.title')} onClose={onClose}>
      <p>{t(`admin.release.${kind}`, { name: accountName(ticket) })}</p>
      <Refusal error={releasing.error} />
      <Button tone="danger" disabled={releasing.isPending} onClick={() => releasing.mutate(undefined)}>
        {t('admin.release.confirm')}
      </Button>
    </Sheet>
  )
}

/** What can be done to one ticket. A refusal shows in its own row. */
export function TicketActions({ ticket }: { ticket: TicketView }) {
  const { t } = useTranslation()
  const { id, state, did, proof, source, reassignedAt } = ticket
  const isValid = state === 'valid'
  const [releasing, setReleasing] = useState(false)
  const coding = useTicketCodes()
  const switching = useAdminChange(async (client) => {
    await client.admin('setTicketState', { id, state: isValid ? 'void' : 'valid' })
    if (isValid && (did || source === 'stripe'))
      toast({
        message: t(source === 'stripe' ? 'admin.ticket.notRefunded' : 'admin.ticket.stillSigned'),
        lasting: true,
      })
  })
  // A code's ticket that was released has given its use back, and nobody can hold it again.
  if (state === 'erased' || (source === 'code' && !did)) return null
  return (
    <>
      <span className={styles.actions}>
        {isValid && !did && (proof !== 'link' || source === 'stripe') && (
          <Button tone="quiet" onClick={() => coding.mutate(id)}>
            {t('admin.ticket.makeCode')}
          </Button>
        )}
        {isValid && (did ?? reassignedAt) && (
          <Button tone="quiet" aria-haspopup="dialog" onClick={() => setReleasing(true)}>
            {t('admin.ticket.release')}
          </Button>
        )}
        <Button tone={isValid ? 'danger' : 'plain'} onClick={() => switching.mutate(undefined)}>
          {t(isValid ? 'admin.ticket.makeVoid' : 'admin.ticket.restore')}
        </Button>
      </span>
      <Refusal error={switching.error ?? coding.error} />
      {releasing && <ReleaseSheet ticket={ticket} onClose={() => setReleasing(false)} />}
    </>
  )
}
