import { useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { useTranslation } from 'react-i18next'
import type { CheckIn } from '../../../domain/admission/check-ins.ts'
import type { DoorAnswer } from '../../../domain/admission/door.ts'
import { device } from '../../../store/device.ts'
import { undoArrival } from '../../../store/door/corrections.ts'
import { network } from '../../../sync/device-network.ts'
import { admit } from '../../../sync/signatures/admit.ts'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useNameLookUp } from '../../../widgets/people/index.ts'
import { RetiredKeyNotice } from '../../badges/signing-key/index.ts'
import {
  EventHeadline,
  GuestSearch,
  type HostedGuests,
  HostPage,
  ListNotice,
  useGuestBook,
  type WholeEvent,
} from '../../event/page/index.ts'
import { AnswerSheet } from './AnswerSheet.tsx'
import styles from './Door.module.css'
import { DoorLine } from './DoorLine.tsx'
import { DoorScanner } from './DoorScanner.tsx'
import { DoorSettings } from './DoorSettings.tsx'
import { HeadCount } from './HeadCount.tsx'
import { Readiness } from './Readiness.tsx'
import { useDoorDay } from './use-door-day.ts'
import { useSharedCheckIns } from './use-shared-check-ins.ts'

const MODES = ['list', 'scan', 'more'] as const

function Door({ shown, book }: { shown: WholeEvent; book: HostedGuests }) {
  const { t } = useTranslation()
  const { viewer, event } = shown
  const { guests, door, progress } = book
  const day = useDoorDay(event, door.checkIns)
  const sharing = useSharedCheckIns(shown)
  const names = useNameLookUp(progress ? undefined : guests)
  const [mode, setMode] = useState<(typeof MODES)[number]>('list')
  const [answer, setAnswer] = useState<DoorAnswer>()
  const [typed, setTyped] = useState('')
  const search = useRef<HTMLInputElement>(null)
  const [isChecking, setChecking] = useState(false)
  const isAnswering = useRef(false)
  const ask = async (guest: Parameters<typeof admit>[2]) => {
    // The camera reads the same pass again while the first reading is being answered.
    if (isAnswering.current) return
    isAnswering.current = true
    setChecking(true)
    const given = await admit(network, shown, guest).finally(() => {
      isAnswering.current = false
      setChecking(false)
    })
    navigator.vibrate?.(given.result === 'admitted' ? 60 : [120, 60, 120])
    setAnswer(given)
    if (given.result === 'admitted') sharing.shareNow()
  }
  // Someone who searched for this guest will search for the next.
  const next = () => {
    flushSync(() => setAnswer(undefined))
    if (!typed) return
    setTyped('')
    // After the sheet has given the focus back to its opener.
    queueMicrotask(() => search.current?.focus())
  }
  const undo = (arrival: CheckIn) => void undoArrival(device, shown, arrival).catch(reportFailure)
  return (
    <>
      <EventHeadline event={event} />
      <ListNotice book={book} />
      {!progress && <Readiness shown={shown} book={book} />}
      {door.badgeUri && <RetiredKeyNotice account={viewer} />}
      <HeadCount day={day} sharing={sharing} />
      <Choice
        look="segments"
        label={t('door.mode.label')}
        value={mode}
        onChange={setMode}
        options={MODES.map((value) => ({ value, label: t(`door.mode.${value}`) }))}
      />
      {/* The camera stays on behind an answer, but a guest's next code must not replace it. */}
      {mode === 'scan' && (
        <DoorScanner shown={shown} paused={!!answer} onPass={(pass) => void ask({ pass }).catch(reportFailure)} />
      )}
      {mode === 'list' && (
        <GuestSearch ref={search} guests={guests} nameless={names.missing} typed={typed} onType={setTyped}>
          {(guest) => (
            <DoorLine
              key={guest.did}
              guest={guest}
              arrival={day.arrived.get(guest.did)}
              onAdmit={() => void ask({ did: guest.did }).catch(reportFailure)}
              onUndo={undo}
            />
          )}
        </GuestSearch>
      )}
      {mode === 'more' && <DoorSettings shown={shown} door={door} />}
      {isChecking && <p className={styles.checking}>{t('door.checking')}</p>}
      {answer && (
        <AnswerSheet shown={shown} given={answer} arrived={day.arrived} door={door} onUndo={undo} onClose={next} />
      )}
    </>
  )
}

function LoadedDoor({ shown }: { shown: WholeEvent }) {
  const book = useGuestBook(shown)
  return book ? <Door shown={shown} book={book} /> : <Loading />
}

export function DoorPage() {
  const { t } = useTranslation()
  return (
    <HostPage title={t('door.title')} action="checkIn">
      {(shown) => <LoadedDoor shown={shown} />}
    </HostPage>
  )
}
