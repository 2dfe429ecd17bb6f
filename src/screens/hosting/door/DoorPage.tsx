import { useQuery } from '@tanstack/react-query'
import { CircleCheck, Hourglass } from 'lucide-react'
import { type Ref, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { useTranslation } from 'react-i18next'
import type { Applicant } from '../../../domain/admission/admission.ts'
import { arrivals, undoCheckIn } from '../../../domain/admission/check-ins.ts'
import type { DoorAnswer } from '../../../domain/admission/door.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import { useStored } from '../../../services/stored/index.ts'
import { checkIn } from '../../../store/admission/check-in.ts'
import { changeDoor, passHolders } from '../../../store/admission/door.ts'
import { device } from '../../../store/device.ts'
import { network } from '../../../sync/device-network.ts'
import { checkSignedAnswers, fetchPassKeys } from '../../../sync/signatures/door.ts'
import { refreshedEvidence } from '../../../sync/signatures/evidence.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Scanner } from '../../../ui/controls/Scanner.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice, Pill } from '../../../ui/display/Pill.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { PersonLine, useMatching } from '../../../widgets/people/index.ts'
import { EventHeadline, type HostedGuests, HostPage, useGuestBook, type WholeEvent } from '../../event/page/index.ts'
import { AnswerSheet } from './AnswerSheet.tsx'
import { DoorSettings } from './DoorSettings.tsx'

const MODES = ['list', 'scan', 'more'] as const
const MAX_LINES = 100

/** Fetches all that the door needs while there is a signal, and says whether it has it. */
function Readiness({ shown, book: { guests, door } }: { shown: WholeEvent; book: HostedGuests }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const dids = guests.filter(({ standing }) => standing === 'confirmed').map(({ did }) => did)
  const holders = useStored(passHolders)
  const withPass = dids.filter((did) => holders?.has(did)).length
  const { isFetching } = useQuery({
    queryKey: ['door', shown.uri, guests.length],
    queryFn: async () => {
      const evidence = refreshedEvidence(network, MINUTE)
      await Promise.all([
        checkSignedAnswers(network, shown, evidence),
        evidence({ kind: 'didDocument', id: shown.host }),
      ])
      return fetchPassKeys(network, shown)
    },
    staleTime: 5 * MINUTE,
  })
  const { preparedAt } = door
  const ready = !isFetching && preparedAt !== undefined
  return (
    <Notice
      role="status"
      tone={ready ? 'good' : 'warning'}
      icon={ready ? CircleCheck : Hourglass}
      title={t(ready ? 'door.ready' : isFetching ? 'door.preparing' : 'door.notReady')}
    >
      {[
        t('guestList.confirmed', { count: dids.length }),
        t('door.withPass', { count: withPass }),
        preparedAt && t('door.asOf', { date: formats.instant(preparedAt, 'weekdayTime') }),
      ]
        .filter(Boolean)
        .join(' · ')}
    </Notice>
  )
}

function NameList({
  guests,
  arrived,
  typed,
  search,
  onType,
  onAdmit,
  onUndo,
}: {
  guests: Applicant[]
  arrived: Set<string>
  typed: string
  search: Ref<HTMLInputElement>
  onType: (typed: string) => void
  onAdmit: (did: string) => void
  onUndo: (did: string) => void
}) {
  const { t } = useTranslation()
  const matching = useMatching(guests, typed)
  return (
    <>
      <TextField
        ref={search}
        type="search"
        label={t('guestList.search')}
        value={typed}
        onChange={onType}
        hint={matching.length ? undefined : t('guestList.noMatch')}
      />
      <ul>
        {matching.slice(0, MAX_LINES).map(({ did, standing }) => (
          <PersonLine
            key={did}
            did={did}
            marks={
              arrived.has(did) ? (
                <Pill tone="good">{t('door.in')}</Pill>
              ) : (
                standing !== 'confirmed' && <Pill tone="warning">{t(`guestList.standing.${standing}`)}</Pill>
              )
            }
          >
            {arrived.has(did) ? (
              <Button tone="quiet" onClick={() => onUndo(did)}>
                {t('common.undo')}
              </Button>
            ) : (
              <Button onClick={() => onAdmit(did)}>{t('door.admit')}</Button>
            )}
          </PersonLine>
        ))}
      </ul>
    </>
  )
}

function Door({ shown }: { shown: WholeEvent }) {
  const { t } = useTranslation()
  const book = useGuestBook(shown)
  const [mode, setMode] = useState<(typeof MODES)[number]>('list')
  const [answer, setAnswer] = useState<DoorAnswer>()
  const [typed, setTyped] = useState('')
  const search = useRef<HTMLInputElement>(null)
  if (!book) return <Loading />
  const { host, uri, event } = shown
  const arrived = new Set(arrivals(book.door.checkIns).keys())
  const admit = async (guest: Parameters<typeof checkIn>[2]) => {
    const given = await checkIn(device, shown, guest, Date.now())
    navigator.vibrate?.(given.result === 'admitted' ? 60 : [120, 60, 120])
    setAnswer(given)
  }
  // Someone who searched for this guest will search for the next.
  const next = () => {
    flushSync(() => setAnswer(undefined))
    if (!typed) return
    setTyped('')
    // After the sheet has given the focus back to its opener.
    queueMicrotask(() => search.current?.focus())
  }
  const undo = (did: string) =>
    changeDoor(device, host, uri, ({ checkIns }) => ({ checkIns: undoCheckIn(checkIns, did) }))
  return (
    <>
      <EventHeadline event={event} />
      <Readiness shown={shown} book={book} />
      <h2>{t('door.arrived', { count: arrived.size })}</h2>
      <Choice
        look="segments"
        label={t('door.mode.label')}
        value={mode}
        onChange={setMode}
        options={MODES.map((value) => ({ value, label: t(`door.mode.${value}`) }))}
      />
      {/* The camera stays on behind an answer, but a guest's next code must not replace it. */}
      {mode === 'scan' && <Scanner paused={!!answer} onText={(pass) => void admit({ pass }).catch(reportFailure)} />}
      {mode === 'list' && (
        <NameList
          guests={book.guests}
          arrived={arrived}
          typed={typed}
          search={search}
          onType={setTyped}
          onAdmit={(did) => void admit({ did }).catch(reportFailure)}
          onUndo={(did) => void undo(did).catch(reportFailure)}
        />
      )}
      {mode === 'more' && <DoorSettings door={book.door} eventName={event.name} />}
      {answer && <AnswerSheet answer={answer} door={book.door} onClose={next} />}
    </>
  )
}

export function DoorPage() {
  const { t } = useTranslation()
  return <HostPage title={t('door.title')}>{(shown) => <Door shown={shown} />}</HostPage>
}
