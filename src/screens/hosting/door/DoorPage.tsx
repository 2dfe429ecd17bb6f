import { useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { useTranslation } from 'react-i18next'
import { undoCheckIn } from '../../../domain/admission/check-ins.ts'
import type { DoorAnswer } from '../../../domain/admission/door.ts'
import { changeDoor } from '../../../store/admission/door.ts'
import { device } from '../../../store/device.ts'
import { network } from '../../../sync/device-network.ts'
import { admit } from '../../../sync/signatures/admit.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { Scanner } from '../../../ui/controls/Scanner.tsx'
import { Pill } from '../../../ui/display/Pill.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { PersonLine, useNameLookUp } from '../../../widgets/people/index.ts'
import { RetiredKeyNotice } from '../../badges/signing-key/index.ts'
import {
  EventHeadline,
  GuestSearch,
  type HostedGuests,
  HostPage,
  type ListedGuest,
  ListNotice,
  useGuestBook,
  type WholeEvent,
} from '../../event/page/index.ts'
import { AnswerSheet } from './AnswerSheet.tsx'
import { DoorSettings } from './DoorSettings.tsx'
import { Readiness } from './Readiness.tsx'

const MODES = ['list', 'scan', 'more'] as const

interface DoorLineProps {
  guest: ListedGuest
  isIn: boolean
  onAdmit: () => void
  onUndo: () => void
}

function DoorLine({ guest: { did, standing }, isIn, onAdmit, onUndo }: DoorLineProps) {
  const { t } = useTranslation()
  const warning = standing !== 'confirmed' && <Pill tone="warning">{t(`guestList.standing.${standing}`)}</Pill>
  return (
    <PersonLine did={did} marks={isIn ? <Pill tone="good">{t('door.in')}</Pill> : warning}>
      {isIn ? (
        <Button tone="quiet" onClick={onUndo}>
          {t('common.undo')}
        </Button>
      ) : (
        <Button onClick={onAdmit}>{t('door.admit')}</Button>
      )}
    </PersonLine>
  )
}

function Door({ shown, book }: { shown: WholeEvent; book: HostedGuests }) {
  const { t } = useTranslation()
  const { host, uri, event } = shown
  const { guests, arrived, progress } = book
  const names = useNameLookUp(progress ? undefined : guests)
  const [mode, setMode] = useState<(typeof MODES)[number]>('list')
  const [answer, setAnswer] = useState<DoorAnswer>()
  const [typed, setTyped] = useState('')
  const search = useRef<HTMLInputElement>(null)
  const isAnswering = useRef(false)
  const ask = async (guest: Parameters<typeof admit>[2]) => {
    // The camera reads the same pass again while the first reading is being answered.
    if (isAnswering.current) return
    isAnswering.current = true
    const given = await admit(network, shown, guest).finally(() => (isAnswering.current = false))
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
      <ListNotice book={book} />
      {!progress && <Readiness shown={shown} book={book} />}
      {book.door.badgeUri && <RetiredKeyNotice account={host} />}
      <h2>{t('door.arrived', { count: arrived.size })}</h2>
      <Choice
        look="segments"
        label={t('door.mode.label')}
        value={mode}
        onChange={setMode}
        options={MODES.map((value) => ({ value, label: t(`door.mode.${value}`) }))}
      />
      {/* The camera stays on behind an answer, but a guest's next code must not replace it. */}
      {mode === 'scan' && <Scanner paused={!!answer} onText={(pass) => void ask({ pass }).catch(reportFailure)} />}
      {mode === 'list' && (
        <GuestSearch ref={search} guests={guests} nameless={names.missing} typed={typed} onType={setTyped}>
          {(guest) => (
            <DoorLine
              key={guest.did}
              guest={guest}
              isIn={arrived.has(guest.did)}
              onAdmit={() => void ask({ did: guest.did }).catch(reportFailure)}
              onUndo={() => void undo(guest.did).catch(reportFailure)}
            />
          )}
        </GuestSearch>
      )}
      {mode === 'more' && <DoorSettings door={book.door} eventName={event.name} />}
      {answer && <AnswerSheet answer={answer} door={book.door} onClose={next} />}
    </>
  )
}

function LoadedDoor({ shown }: { shown: WholeEvent }) {
  const book = useGuestBook(shown)
  return book ? <Door shown={shown} book={book} /> : <Loading />
}

export function DoorPage() {
  const { t } = useTranslation()
  return <HostPage title={t('door.title')}>{(shown) => <LoadedDoor shown={shown} />}</HostPage>
}
