import { KeyRound, Upload } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { TicketView } from '../../../atproto/api/issuer-admin.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { FileButton } from '../../../ui/controls/FileButton.tsx'
import { toast } from '../../../ui/layout/toast.ts'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { Import } from './Import.tsx'
import { List } from './List.tsx'
import { type NewCode, NewCodes } from './NewCodes.tsx'
import { TicketEntry } from './TicketEntry.tsx'
import { useAdminChange, useOverview } from './use-admin.ts'

export function Tickets() {
  const { t } = useTranslation()
  const [file, setFile] = useState<File>()
  const [codes, setCodes] = useState<NewCode[]>([])
  const events = new Set(useOverview().data?.ticketTypes.flatMap(({ event }) => event ?? []))
  const setState = useAdminChange(async (client, { id, state, did }: TicketView) => {
    await client.admin('setTicketState', { id, state: state === 'valid' ? 'void' : 'valid' })
    if (state === 'valid' && did) toast({ message: t('admin.ticket.stillSigned'), lasting: true })
  })
  const release = useAdminChange((client, id: number) => client.admin('releaseTicket', { id }))
  const makeCodes = useAdminChange(async (client, wanted: ({ id: number } | { event: string })[]) => {
    let total = 0
    for (const which of wanted) {
      for (let more = true; more; ) {
        const made = await client.admin('createTicketCodes', which)
        const fresh = made.codes.map(({ code, ticket }) => ({
          code,
          label: ticket.name ?? ticket.reference ?? '',
          email: ticket.email,
        }))
        // As they come: they cannot be fetched again if a later request fails.
        setCodes((earlier) => [...earlier, ...fresh])
        total += fresh.length
        more = made.more
      }
    }
    if (!total) toast({ message: t('admin.codes.made', { count: 0 }) })
  })
  if (file) return <Import file={file} onDone={() => setFile(undefined)} />
  if (codes.length && !makeCodes.isPending) return <NewCodes codes={codes} onDone={() => setCodes([])} />
  return (
    <>
      <p className="muted">{t('admin.ticket.explained')}</p>
      <Actions>
        <FileButton tone="primary" icon={Upload} accept=".csv,.tsv,.txt,text/csv" onFile={setFile}>
          {t('admin.import.choose')}
        </FileButton>
        <Button
          icon={KeyRound}
          disabled={makeCodes.isPending || !events.size}
          onClick={() => makeCodes.mutate([...events].map((event) => ({ event })))}
        >
          {t('admin.ticket.codesForAll')}
        </Button>
      </Actions>
      <Refusal error={setState.error ?? release.error ?? makeCodes.error} />
      <List action="listTickets">
        {(ticket) => (
          <TicketEntry ticket={ticket}>
            {ticket.state === 'valid' && !ticket.did && ticket.proof !== 'link' && (
              <Button tone="quiet" onClick={() => makeCodes.mutate([{ id: ticket.id }])}>
                {t('admin.ticket.makeCode')}
              </Button>
            )}
            {ticket.state === 'valid' && (
              <Button tone="quiet" onClick={() => release.mutate(ticket.id)}>
                {t('admin.ticket.release')}
              </Button>
            )}
            {ticket.state !== 'erased' && (
              <Button tone={ticket.state === 'valid' ? 'danger' : 'plain'} onClick={() => setState.mutate(ticket)}>
                {t(ticket.state === 'valid' ? 'admin.ticket.makeVoid' : 'admin.ticket.restore')}
              </Button>
            )}
          </TicketEntry>
        )}
      </List>
    </>
  )
}
