import { CheckCheck, DoorOpen, Download, Gift, Users } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { arrivals } from '../../../domain/admission/check-ins.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import { confirmGuests, declineGuest } from '../../../store/admission/confirm-guests.ts'
import { device } from '../../../store/device.ts'
import { isDiscreetLine, isWithdrawable } from '../../../store/guests/guest-line.ts'
import { network } from '../../../sync/device-network.ts'
import { checkSignedAnswers } from '../../../sync/signatures/door.ts'
import { refreshedEvidence } from '../../../sync/signatures/evidence.ts'
import { Actions, Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { TimeChart } from '../../../ui/display/TimeChart.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { reportFailure, toastWithUndo } from '../../../ui/layout/toast.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { useMatching } from '../../../widgets/people/index.ts'
import { AwardSheet } from '../../badges/awarding/index.ts'
import {
  EventHeadline,
  type HostedGuests,
  HostPage,
  type ListedGuest,
  shareEvent,
  useGuestBook,
  type WholeEvent,
} from '../../event/page/index.ts'
import { exportGuests } from './export-guests.ts'
import { GuestLine } from './GuestLine.tsx'

const PAGE = 100

function GuestList({ shown, book }: { shown: WholeEvent; book: HostedGuests }) {
  const { t } = useTranslation()
  const { uri, host, event, unnamed, queue: { admission, placesLeft } = {} } = shown
  const { all, guests, door } = book
  const [typed, setTyped] = useState('')
  const [limit, setLimit] = useState(PAGE)
  const [awarding, setAwarding] = useState(false)
  const matching = useMatching(guests, typed)
  const arrived = arrivals(door.checkIns)
  const having = (standing: string) => guests.filter((guest) => guest.standing === standing).map(({ did }) => did)

  const confirm = (dids: string[]) => void confirmGuests(device, shown, dids, Date.now()).catch(reportFailure)
  const decline = async (guest: ListedGuest) => {
    const undo = await declineGuest(device, shown, guest.did, Date.now())
    toastWithUndo(t(isWithdrawable(guest) ? 'guestList.withdrawn' : 'guestList.declined'), () => undo(Date.now()))
  }

  if (!guests.length) {
    return (
      <Empty
        icon={Users}
        title={t(unnamed > 0 ? 'guestList.empty.noNames' : 'guestList.empty.title')}
        text={t(unnamed > 0 ? 'guestList.unnamed' : 'guestList.empty.text', { count: unnamed })}
      >
        <Button onClick={() => void shareEvent(shown)}>{t('common.share')}</Button>
      </Empty>
    )
  }
  const pending = having('pending')
  const discreet = all.filter(isDiscreetLine).map(({ did }) => did)
  return (
    <>
      <Card>
        <EventHeadline event={event} />
        <p>
          {[
            t('guestList.confirmed', { count: having('confirmed').length }),
            placesLeft !== undefined && t('standing.placesLeft', { count: placesLeft }),
          ]
            .filter(Boolean)
            .join(' · ')}
        </p>
        <TimeChart
          title={t('guestList.chart.answers')}
          dates="shortDayMonth"
          instants={all.flatMap(({ status, seenAt }) => (status === 'going' && seenAt) || [])}
        />
        <TimeChart
          title={t('guestList.chart.arrivals')}
          dates="time"
          instants={[...arrived.values()].map(({ at }) => at)}
        />
      </Card>
      <Actions>
        <ButtonLink icon={DoorOpen} to={`${eventPath(uri)}/door`}>
          {t('door.title')}
        </ButtonLink>
        <Button icon={Gift} onClick={() => setAwarding(true)}>
          {t('awarding.award')}
        </Button>
        <Button icon={Download} onClick={() => void exportGuests(event.name, book, t).catch(reportFailure)}>
          {t('guestList.export')}
        </Button>
      </Actions>
      <p className="muted">
        {admission && !admission.approval && t('editor.automatic')}{' '}
        {t(event.sealed ? 'sealed.confirmations' : 'guestList.public')}{' '}
        {discreet.length > 0 && t('discreet.confirmations')}
      </p>
      {pending.length > 1 && (
        <Button tone="primary" icon={CheckCheck} onClick={() => confirm(pending)}>
          {t('guestList.confirmAll', { count: pending.length })}
        </Button>
      )}
      <TextField
        type="search"
        label={t('guestList.search')}
        value={typed}
        onChange={setTyped}
        hint={matching.length ? undefined : t('guestList.noMatch')}
      />
      <ul>
        {matching.slice(0, limit).map((guest) => (
          <GuestLine
            key={guest.did}
            guest={guest}
            arrived={arrived.has(guest.did)}
            onConfirm={() => confirm([guest.did])}
            onDecline={() => void decline(guest).catch(reportFailure)}
          />
        ))}
      </ul>
      {unnamed > 0 && <p className="muted">{t('guestList.unnamed', { count: unnamed })}</p>}
      {matching.length > limit && <Button onClick={() => setLimit(limit + PAGE)}>{t('common.showMore')}</Button>}
      {awarding && (
        <AwardSheet
          account={host}
          eventUri={uri}
          guests={guests.map(({ did }) => did)}
          discreet={discreet}
          checkedIn={[...arrived.keys()]}
          onClose={() => setAwarding(false)}
        />
      )}
    </>
  )
}

function LoadedGuestList({ shown }: { shown: WholeEvent }) {
  const book = useGuestBook(shown)
  useRefresh(['signed answers', shown.uri, book?.all.flatMap(({ signed }) => signed?.cid ?? [])], () =>
    checkSignedAnswers(network, shown, refreshedEvidence(network, MINUTE)),
  )
  return book ? <GuestList shown={shown} book={book} /> : <Loading />
}

export function GuestListPage() {
  const { t } = useTranslation()
  return <HostPage title={t('guestList.title')}>{(shown) => <LoadedGuestList shown={shown} />}</HostPage>
}
