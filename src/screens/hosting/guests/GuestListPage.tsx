import type { TFunction } from 'i18next'
import { CheckCheck, DoorOpen, Download, Gift, Printer, Users } from 'lucide-react'
import { useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Objections } from '../../../domain/admission/decide.ts'
import { having } from '../../../domain/admission/guest-list.ts'
import { readQuestions } from '../../../domain/admission/questions.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { hashOf } from '../../../lib/text/hash.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import { confirmGuests, declineGuest, releaseGuests } from '../../../store/admission/confirm-guests.ts'
import { device } from '../../../store/device.ts'
import { isDiscreetLine } from '../../../store/guests/guest-line.ts'
import { network } from '../../../sync/device-network.ts'
import { checkSignedAnswers } from '../../../sync/signatures/door.ts'
import { refreshedEvidence } from '../../../sync/signatures/evidence.ts'
import { Actions, Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { TimeChart } from '../../../ui/display/TimeChart.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { reportFailure, toastWithUndo } from '../../../ui/layout/toast.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { useNameLookUp } from '../../../widgets/people/index.ts'
import { AwardSheet } from '../../badges/awarding/index.ts'
import {
  EventHeadline,
  GuestSearch,
  type HostedGuests,
  HostPage,
  type ListedGuest,
  ListNotice,
  useShareEvent,
  useGuestBook,
  type WholeEvent,
} from '../../event/page/index.ts'
import { useSharedCheckIns } from '../door/index.ts'
import { ExportSheet, isReadyToExport } from './ExportSheet.tsx'
import { OverrideSheet } from './OverrideSheet.tsx'
import { exportGuests } from './export-guests.ts'
import { GuestLine } from './GuestLine.tsx'

async function decline(shown: WholeEvent, guest: ListedGuest, t: TFunction): Promise<void> {
  const undo = await declineGuest(device, shown, guest.did, Date.now())
  toastWithUndo(t(guest.standing === 'confirmed' ? 'guestList.withdrawn' : 'guestList.declined'), () =>
    undo(Date.now()),
  )
}

function GuestList({ shown, book }: { shown: WholeEvent; book: HostedGuests }) {
  const { t } = useTranslation()
  const shareEvent = useShareEvent(shown)
  const { uri, viewer, value, event, unnamed, terms, placesLeft, automatic } = shown
  const questions = useMemo(() => readQuestions(value), [value])
  const { all, guests, arrived, progress, isCut } = book
  const [typed, setTyped] = useState('')
  const [sheet, setSheet] = useState<'award' | 'export'>()
  const [warning, setWarning] = useState<Objections & { dids: string[] }>()
  const names = useNameLookUp(progress ? undefined : all)
  const { confirmed, friends, pending, discreet, answeredAt } = useMemo(
    () => ({
      confirmed: having(guests, 'confirmed'),
      friends: guests.reduce((total, { standing, seats }) => total + (standing === 'confirmed' ? seats - 1 : 0), 0),
      pending: having(guests, 'pending'),
      discreet: all.filter(isDiscreetLine).map(({ did }) => did),
      answeredAt: all.flatMap(({ status, seenAt }) => (status === 'going' && seenAt) || []),
    }),
    [all, guests],
  )
  const arrivedAt = useMemo(() => [...arrived.values()].map(({ at }) => at), [arrived])

  const exportNow = () => {
    setSheet(undefined)
    exportGuests(shown, book, t).catch(reportFailure)
  }
  const confirm = (dids: string[], override?: true) =>
    void confirmGuests(device, shown, dids, Date.now(), override).then(
      (objections) => setWarning(objections && { ...objections, dids }),
      reportFailure,
    )

  if (!guests.length && !progress) {
    return (
      <Empty
        icon={Users}
        title={t(unnamed > 0 ? 'guestList.empty.noNames' : 'guestList.empty.title')}
        text={t(unnamed > 0 ? 'guestList.unnamed' : 'guestList.empty.text', { count: unnamed })}
      >
        <Button onClick={shareEvent}>{t('common.share')}</Button>
      </Empty>
    )
  }
  return (
    <>
      <ListNotice book={book} />
      <Card>
        <EventHeadline event={event} />
        <p>
          {[
            t('guestList.confirmed', { count: confirmed.length }),
            friends > 0 && t('guestList.withFriends', { count: friends }),
            placesLeft !== undefined && t('standing.placesLeft', { count: placesLeft }),
          ]
            .filter(Boolean)
            .join(' · ')}
        </p>
        <TimeChart title={t('guestList.chart.answers')} dates="shortDayMonth" instants={answeredAt} />
        <TimeChart title={t('guestList.chart.arrivals')} dates="time" instants={arrivedAt} />
      </Card>
      <Actions>
        <ButtonLink icon={DoorOpen} to={`${eventPath(uri)}/door`}>
          {t('door.title')}
        </ButtonLink>
        <Button icon={Gift} onClick={() => setSheet('award')}>
          {t('awarding.award')}
        </Button>
        <Button icon={Download} onClick={() => (isReadyToExport(book, names) ? exportNow() : setSheet('export'))}>
          {t('guestList.export')}
        </Button>
        <ButtonLink icon={Printer} to={`${eventPath(uri)}/print`}>
          {t('guestList.print')}
        </ButtonLink>
      </Actions>
      <p className="muted">
        {terms?.entry === 'free' && terms.capacity && t(automatic ? 'entry.byServer' : 'entry.byApp')}{' '}
        {t(event.sealed ? 'sealed.confirmations' : 'guestList.public')}{' '}
        {discreet.length > 0 && t('discreet.confirmations')}
      </p>
      {pending.length > 1 && !progress && (
        <Button tone="primary" icon={CheckCheck} onClick={() => confirm(pending)}>
          {t('guestList.confirmAll', { count: pending.length })}
        </Button>
      )}
      {unnamed > 0 && !progress && !isCut && <p className="muted">{t('guestList.unnamed', { count: unnamed })}</p>}
      <GuestSearch guests={guests} nameless={names.missing} typed={typed} onType={setTyped}>
        {(guest) => (
          <GuestLine
            key={guest.did}
            guest={guest}
            terms={terms}
            questions={questions}
            onLiftDecline={() => void releaseGuests(device, shown, [guest.did], Date.now()).catch(reportFailure)}
            arrived={arrived.has(guest.did)}
            onConfirm={() => confirm([guest.did])}
            onDecline={() => void decline(shown, guest, t).catch(reportFailure)}
          />
        )}
      </GuestSearch>
      {warning && (
        <OverrideSheet
          {...warning}
          capacity={terms?.capacity}
          onConfirm={() => confirm(warning.dids, true)}
          onClose={() => setWarning(undefined)}
        />
      )}
      {sheet === 'export' && (
        <ExportSheet book={book} names={names} onExport={exportNow} onClose={() => setSheet(undefined)} />
      )}
      {sheet === 'award' && (
        <AwardSheet
          account={viewer}
          eventUri={uri}
          guests={guests.map(({ did }) => did)}
          discreet={discreet}
          checkedIn={[...arrived.keys()]}
          onClose={() => setSheet(undefined)}
        />
      )}
    </>
  )
}

function LoadedGuestList({ shown }: { shown: WholeEvent }) {
  const book = useGuestBook(shown)
  useSharedCheckIns(shown)
  const all = book?.all
  const signatures = useMemo(() => hashOf(String(all?.flatMap(({ signed }) => signed?.cid ?? []))), [all])
  useRefresh(['signed answers', shown.uri, signatures], () =>
    checkSignedAnswers(network, shown, refreshedEvidence(network, MINUTE)),
  )
  return book ? <GuestList shown={shown} book={book} /> : <Loading />
}

export function GuestListPage() {
  const { t } = useTranslation()
  return <HostPage title={t('guestList.title')}>{(shown) => <LoadedGuestList shown={shown} />}</HostPage>
}
