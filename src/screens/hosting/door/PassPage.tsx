import { useQuery } from '@tanstack/react-query'
import { CloudOff, CloudUpload, Megaphone, ScanLine, Ticket } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { makePass, PASS_REFRESH } from '../../../domain/admission/pass.ts'
import { PASS_KEY } from '../../../domain/records/nsids.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { HOUR } from '../../../lib/time/instants.ts'
import { SignedIn, useRenewal } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { badgesFor } from '../../../store/badge/badges.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { shownRecords } from '../../../store/outbox/shown-records.ts'
import { network } from '../../../sync/device-network.ts'
import { refreshedEvidence } from '../../../sync/signatures/evidence.ts'
import { passKeyOf, prepareForDoor } from '../../../sync/signatures/pass.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice, Pill } from '../../../ui/display/Pill.tsx'
import { QrCode } from '../../../ui/display/QrCode.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { useLive } from '../../../ui/state/use-live.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { AdmissionPill } from '../../../widgets/admission/index.ts'
import { Cover, describeWhen, useAnnouncement } from '../../../widgets/event-list/index.ts'
import { InstallAdvice } from '../../../widgets/install/index.ts'
import { PersonLine } from '../../../widgets/people/index.ts'
import { SignInEnded } from '../../../widgets/sync-status/index.ts'
import { ScanSheet } from '../../badges/wallet/index.ts'
import { EventGate, invitationPath } from '../../event/page/index.ts'
import styles from './Door.module.css'

function Pass({ account, shown }: { account: string; shown: EventView }) {
  const { t } = useTranslation()
  const { uri, event, card, admission } = shown
  const { standing = 'pending', seats = 1 } = admission ?? {}
  const { date, time } = describeWhen(event, useFormats(), t)
  const renewal = useRenewal()
  const [scanning, setScanning] = useState(false)
  const hasBadge = !!useStored(badgesFor, uri)?.length
  const announced = useAnnouncement(uri, account)?.text
  const { data: pass } = useQuery({
    queryKey: ['pass', account, uri],
    queryFn: async () => makePass(account, uri, await passKeyOf(device, account, Date.now()), Date.now()),
    networkMode: 'always',
    refetchInterval: PASS_REFRESH,
    staleTime: 0,
    gcTime: 0,
    throwOnError: true,
  })
  useRefresh(['door evidence', uri], () => prepareForDoor(network, shown, refreshedEvidence(network, 0)), {
    gcTime: HOUR,
  })
  const unsent = useLive(['pass key', account], async () =>
    (await shownRecords(device, account, PASS_KEY)).some(({ delivery }) => delivery),
  )
  return (
    <>
      {announced && (
        <Notice tone="accent" icon={Megaphone} title={t('notes.announcement')}>
          <p dir="auto" className={styles.announced}>
            {announced}
          </p>
        </Notice>
      )}
      <div className={styles.pass}>
        <div>
          <Cover eventUri={uri} cid={event.cover?.cid} sealedCid={event.sealedCover?.cid} />
        </div>
        <div>
          <h2 dir="auto">{event.name}</h2>
          <p className="muted">{[date, time, card.place].filter(Boolean).join(' · ')}</p>
          {pass ? <QrCode text={pass} label={t('pass.code')} /> : <Loading />}
          <small>{t('pass.hint')}</small>
          <ul>
            <PersonLine did={account}>
              {seats > 1 && <Pill>{t('guestList.friends', { count: seats - 1 })}</Pill>}
              <AdmissionPill standing={standing} position={admission?.position} />
            </PersonLine>
          </ul>
        </div>
      </div>
      {unsent && <Notice tone="warning" icon={CloudUpload} title={t('pass.unsent')} />}
      {unsent && renewal === 'overdue' && <SignInEnded />}
      {hasBadge && (
        <Button tone="quiet" icon={ScanLine} onClick={() => setScanning(true)}>
          {t('badges.scan')}
        </Button>
      )}
      <InstallAdvice reason="pass" path={invitationPath(shown, '/pass')} />
      {scanning && <ScanSheet onClose={() => setScanning(false)} />}
    </>
  )
}

function PassOrWhyNot({ account, shown }: { account: string; shown: EventView }) {
  const { t } = useTranslation()
  const { uri, event, answer, admission: { standing } = {} } = shown
  const isRefused = standing === 'cancelled' || standing === 'declined'
  if (answer.status === 'going' && !isRefused) return <Pass account={account} shown={shown} />
  const why = isRefused ? (`standing.${standing}` as const) : 'pass.none'
  return (
    <Empty icon={Ticket} title={t(`${why}.title`)} text={t(`${why}.text`)}>
      <ButtonLink to={eventPath(uri)}>{event.name}</ButtonLink>
    </Empty>
  )
}

export function PassPage() {
  const { t } = useTranslation()
  return (
    <EventGate>
      {(shown) => (
        <Page
          title={t('pass.title')}
          back={eventPath(shown.uri)}
          width="narrow"
          aside={<Pill icon={CloudOff}>{t('pass.offline')}</Pill>}
        >
          <SignedIn>{(account) => <PassOrWhyNot account={account} shown={shown} />}</SignedIn>
        </Page>
      )}
    </EventGate>
  )
}
