import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { CircleAlert, CircleCheck } from 'lucide-react'
import { type ReactNode, useId, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { type AttendeeList, readAttendees } from '../../../domain/tickets/csv/attendees.ts'
import type { ImportAnswers } from '../../../domain/tickets/csv/questions.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { ImportColumns } from './ImportColumns.tsx'
import { ImportQuestion } from './ImportQuestion.tsx'
import { TicketEntry } from './TicketEntry.tsx'
import { useAdminChange, useAdminClient } from './use-admin.ts'

const SHOWN_TICKETS = 5
const SHOWN_PROBLEMS = 20

/** An event's own list need not name it. Its URI stands in, so that tickets keep their keys when it is renamed. */
async function readList(file: File, answers: ImportAnswers, eventUri: string | undefined) {
  const read = await readAttendees(new Uint8Array(await file.arrayBuffer()), { event: eventUri, ...answers })
  if (read.status !== 'ready') return read
  return {
    ...read,
    tickets: read.tickets.map((ticket) => (ticket.event === eventUri ? { ...ticket, event: undefined } : ticket)),
  }
}

function Preview({
  list: { tickets, problems, rowsForSeveral },
  isStale,
  signal,
  children,
}: {
  list: AttendeeList
  /** It is being read again, and may have a column that was just unticked. */
  isStale: boolean
  signal: AbortSignal
  children: ReactNode
}) {
  const { t } = useTranslation()
  const [done, setDone] = useState(0)
  const sending = useAdminChange((client) =>
    client.importTickets(tickets, (count) => {
      signal.throwIfAborted()
      setDone(count)
    }),
  )
  if (sending.data)
    return <Notice tone="good" role="status" icon={CircleCheck} title={t('admin.import.done', { ...sending.data })} />
  return (
    <>
      <h2>{t('admin.import.found', { count: tickets.length })}</h2>
      <ul>
        {tickets.slice(0, SHOWN_TICKETS).map((ticket) => (
          <TicketEntry key={ticket.key} ticket={ticket} />
        ))}
      </ul>
      {!sending.isPending && children}
      {problems.length > 0 && (
        <Notice tone="warning" icon={CircleAlert} title={t('admin.import.leftOut', { count: problems.length })}>
          <ul>
            {problems.slice(0, SHOWN_PROBLEMS).map(({ row, reason, value }) => (
              <li key={row}>{t(`admin.import.row.${reason}`, { row, value })}</li>
            ))}
          </ul>
        </Notice>
      )}
      {rowsForSeveral.length > 0 && (
        <Notice tone="warning" icon={CircleAlert} title={t('admin.import.several', { count: rowsForSeveral.length })}>
          {t('admin.import.oneEach', { row: rowsForSeveral[0] })}
        </Notice>
      )}
      <Refusal error={sending.error} />
      {sending.isPending ? (
        <progress aria-label={t('admin.import.progress')} value={done} max={tickets.length} />
      ) : (
        <Button tone="primary" disabled={!tickets.length || isStale} onClick={() => sending.mutate(undefined)}>
          {t('admin.import.start')}
        </Button>
      )}
    </>
  )
}

/** Reads an attendee list on this device, asks what it leaves open, and uploads it once the preview is accepted. */
export function Import({ file, onDone }: { file: File; onDone: () => void }) {
  const { t } = useTranslation()
  const [answers, setAnswers] = useState<ImportAnswers>({})
  const [stopping] = useState(() => new AbortController())
  const { eventUri } = useAdminClient()
  const { data, error, isPlaceholderData } = useQuery({
    queryKey: ['attendees', useId(), answers],
    queryFn: () => readList(file, answers, eventUri),
    placeholderData: keepPreviousData,
    networkMode: 'always',
    retry: false,
    staleTime: Infinity,
    gcTime: 0,
    structuralSharing: false,
  })
  const question = data?.status === 'questions' ? data.questions[0] : undefined
  const answer = (more: ImportAnswers) =>
    setAnswers({
      ...answers,
      ...more,
      columns: { ...answers.columns, ...more.columns },
      statuses: { ...answers.statuses, ...more.statuses },
    })
  const close = () => {
    stopping.abort()
    onDone()
  }
  return (
    <Card>
      <p className="muted">{file.name}</p>
      <Refusal error={error} />
      {!data && !error && <Loading />}
      {question && !isPlaceholderData && <ImportQuestion question={question} onAnswer={answer} />}
      {data?.status === 'ready' && (
        <Preview list={data} isStale={isPlaceholderData} signal={stopping.signal}>
          <ImportColumns columns={data.otherColumns} omit={answers.omit ?? []} onOmit={(omit) => answer({ omit })} />
        </Preview>
      )}
      <Button tone="quiet" onClick={close}>
        {t('common.close')}
      </Button>
    </Card>
  )
}
