import { KeyRound, Upload } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { FileButton } from '../../../ui/controls/FileButton.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { Import } from './Import.tsx'
import { List } from './List.tsx'
import { TicketActions } from './TicketActions.tsx'
import { TicketEntry } from './TicketEntry.tsx'
import { useOverview } from './use-admin.ts'
import { useTicketCodes } from './use-ticket-codes.ts'

export function Tickets() {
  const { t } = useTranslation()
  const [file, setFile] = useState<File>()
  const hasTickets = !!useOverview().data?.counts.tickets
  const coding = useTicketCodes()
  if (file) return <Import file={file} onDone={() => setFile(undefined)} />
  return (
    <>
      <p className="muted">{t('admin.ticket.explained')}</p>
      <Actions>
        <FileButton tone="primary" icon={Upload} accept=".csv,.tsv,.txt,text/csv" onFile={setFile}>
          {t('admin.import.choose')}
        </FileButton>
        <Button icon={KeyRound} disabled={coding.isPending || !hasTickets} onClick={() => coding.mutate(undefined)}>
          {t('admin.ticket.codesForAll')}
        </Button>
      </Actions>
      <Refusal error={coding.error} />
      <List action="listTickets">
        {(ticket) => (
          <TicketEntry ticket={ticket}>
            <TicketActions ticket={ticket} />
          </TicketEntry>
        )}
      </List>
    </>
  )
}
