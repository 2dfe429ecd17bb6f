import { useQuery } from '@tanstack/react-query'
import { CircleCheck, CircleX, Repeat } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { CheckIn } from '../../../domain/admission/check-ins.ts'
import { type DoorAnswer, judge } from '../../../domain/admission/door.ts'
import { awardFor } from '../../../store/badge/badges.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { DoorRow } from '../../../store/engine/signature-rows.ts'
import { admissionOfGuest } from '../../../store/guests/stored-guests.ts'
import { network } from '../../../sync/device-network.ts'
import { signAsHost } from '../../../sync/signatures/host-key.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { QrCode } from '../../../ui/display/QrCode.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { usePerson } from '../../../widgets/people/index.ts'
import { useOwnBadges } from '../../badges/awarding/index.ts'
import { RetiredKeyNotice, useSigningKey } from '../../badges/signing-key/index.ts'
import { offerPath } from '../../badges/wallet/index.ts'
import type { WholeEvent } from '../../event/page/index.ts'
import styles from './Door.module.css'

const LOOKS = {
  admitted: [CircleCheck, 'good'],
  'already-in': [Repeat, 'warning'],
  refused: [CircleX, 'danger'],
} as const

/** The badge for a guest who is in, signed here and now. It is of no use to anyone else who scans it. */
function AttendanceBadge({
  host,
  badgeUri,
  checkIn: { did, at },
}: {
  host: string
  badgeUri: string
  checkIn: CheckIn
}) {
  const { t } = useTranslation()
  const key = useSigningKey(host)
  const badge = useOwnBadges(host)?.find(({ uri }) => uri === badgeUri)
  const { data: path } = useQuery({
    queryKey: ['attendance badge', badge?.value, key?.did, did, at],
    queryFn: async () => {
      const offer = badge && key && (await signAsHost(network, host, await awardFor(badge, did, at), did))
      return offer ? offerPath(offer) : null
    },
    networkMode: 'always',
    staleTime: Infinity,
  })
  if (!path) return <RetiredKeyNotice account={host} />
  return (
    <>
      <QrCode text={location.origin + path} label={t('awarding.code')} />
      <p className="muted">{t('door.badgeReady', { name: badge?.name })}</p>
    </>
  )
}

function Who({ did }: { did: string }) {
  const { name, mention } = usePerson(did)
  return (
    <>
      <strong dir="auto">{name}</strong>
      {mention}
    </>
  )
}

function Since({ checkIn: { at, door } }: { checkIn: CheckIn }) {
  const { t } = useTranslation()
  const time = useFormats().instant(at, 'time')
  return <p>{door ? t('door.sinceAt', { time, door }) : t('door.since', { time })}</p>
}

/** On a slow signal, word of a cancelled ticket or of another door may come while the answer is on show. */
function useLatest({ uri, viewer }: WholeEvent, given: DoorAnswer, arrived: ReadonlyMap<string, CheckIn>): DoorAnswer {
  const did = given.result === 'admitted' ? given.checkIn.did : ''
  const admission = useStored(admissionOfGuest, { uri, viewer }, did)
  if (given.result !== 'admitted' || admission === undefined) return given
  return judge(admission ?? undefined, given.checkIn, arrived.get(did))
}

interface AnswerSheetProps {
  shown: WholeEvent
  given: DoorAnswer
  arrived: ReadonlyMap<string, CheckIn>
  door: DoorRow
  onUndo: (arrival: CheckIn) => void
  onClose: () => void
}

export function AnswerSheet({ shown, given, arrived, door, onUndo, onClose }: AnswerSheetProps) {
  const { t } = useTranslation()
  const { account: host, badgeUri } = door
  const answer = useLatest(shown, given, arrived)
  const [Icon, tone] = LOOKS[answer.result]
  const did = answer.result === 'refused' ? answer.did : answer.checkIn.did
  const friends = answer.result === 'refused' ? 0 : (answer.checkIn.friends ?? 0)
  return (
    <Sheet title={t(`door.result.${answer.result}`)} onClose={onClose}>
      <div className={styles.answer} data-tone={tone}>
        <Icon />
        {did && <Who did={did} />}
        {answer.result === 'refused' && <p>{t(`door.refusal.${answer.reason}`)}</p>}
        {friends > 0 && <p className={styles.friends}>{t('door.friends', { count: friends })}</p>}
        {answer.result === 'already-in' && <Since checkIn={answer.checkIn} />}
      </div>
      {answer.result !== 'refused' && badgeUri && (
        <AttendanceBadge host={host} badgeUri={badgeUri} checkIn={answer.checkIn} />
      )}
      <Button tone="primary" onClick={onClose}>
        {t('door.next')}
      </Button>
      {given.result === 'admitted' && answer.result !== 'already-in' && (
        <Button
          tone="quiet"
          onClick={() => {
            onUndo(given.checkIn)
            onClose()
          }}
        >
          {t('door.undo')}
        </Button>
      )}
    </Sheet>
  )
}
