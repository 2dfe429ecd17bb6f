import { CalendarOff, CircleAlert, LogIn, RotateCw, Unplug } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { EVENTS_FEED_PATH, RSVPS_FEED_PATH } from '../../../atproto/api/calendar-feeds.ts'
import {
  changeConnection,
  type ConnectionChange,
  type ConnectionKey,
  type ConnectionRow,
  disconnect,
} from '../../../store/connection/connections.ts'
import { device } from '../../../store/device.ts'
import { useNow, useOnline } from '../../../ui/browser/environment.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Section } from '../../../ui/layout/Page.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useSignal } from '../../../ui/state/signal.ts'
import { useAction } from '../../../ui/state/use-action.ts'
import { SubscribeButton } from '../../../widgets/export/index.ts'
import { Inward, Outward } from './Choices.tsx'
import { DeletedThere } from './DeletedThere.tsx'
import { connect, lastSynced, needsSignIn, syncNow, syncsUnderWay } from './sync-now.ts'

function Disconnect({ name, onConfirm }: { name: string; onConfirm: () => void }) {
  const { t } = useTranslation()
  const [asking, setAsking] = useState(false)
  return (
    <>
      <Button icon={Unplug} onClick={() => setAsking(true)}>
        {t('connections.disconnect.open')}
      </Button>
      {asking && (
        <Sheet title={t('connections.disconnect.title', { name })} onClose={() => setAsking(false)}>
          <p>{t('connections.disconnect.text')}</p>
          <Button tone="danger" onClick={onConfirm}>
            {t('connections.disconnect.open')}
          </Button>
        </Sheet>
      )}
    </>
  )
}

export function Connected({ row, isReturning }: { row: ConnectionRow; isReturning: boolean }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const online = useOnline()
  const { account, provider, owner, trouble, refused, missing } = row
  const key: ConnectionKey = [account, provider]
  const name = t(`connections.name.${provider}`)
  const { mutate: sync } = useAction(() => syncNow(key))
  // Each change gets a sync of its own, since one that is under way has not seen it.
  const onChange = (change: ConnectionChange) =>
    void changeConnection(device, key, change)
      .then(() => (navigator.onLine ? syncNow(key) : undefined))
      .catch(reportFailure)
  const { mutate: reconnect } = useAction(() => connect(key))
  const hasLapsed = (needsSignIn(row, useNow()) || trouble === 'permission') && !isReturning
  const isSyncing = useSignal(syncsUnderWay).some((each) => each.provider === provider) || isReturning
  return (
    <>
      <div>
        {owner && <strong>{owner}</strong>}
        <p className="muted" role="status">
          {isSyncing ? t('connections.syncing') : lastSynced(row, formats)}
        </p>
      </div>
      {hasLapsed && (
        <Notice
          tone="warning"
          icon={LogIn}
          title={t(trouble === 'permission' ? 'connections.trouble.permission' : 'connections.trouble.signIn', {
            name,
          })}
        >
          <p>{t(`connections.lasts.${provider}`)}</p>
        </Notice>
      )}
      {trouble && !hasLapsed && !isReturning && (
        <Notice tone="warning" icon={CircleAlert} title={t(`connections.trouble.${trouble}`, { name })} />
      )}
      <Actions>
        {hasLapsed ? (
          <Button tone="primary" icon={LogIn} disabled={!online} onClick={() => reconnect()}>
            {t('connections.reconnect')}
          </Button>
        ) : (
          <Button icon={RotateCw} disabled={isSyncing || !online} onClick={() => sync()}>
            {t('connections.syncNow')}
          </Button>
        )}
        <Disconnect name={name} onConfirm={() => void disconnect(device, key).catch(reportFailure)} />
      </Actions>
      {row.wasDeleted && <Notice icon={CalendarOff} title={t('connections.calendarDeleted', { name })} />}
      {refused.length > 0 && (
        <Notice tone="warning" icon={CircleAlert} title={t('connections.refused', { name })}>
          <p>{new Intl.ListFormat(formats.locale).format(refused)}</p>
        </Notice>
      )}
      <DeletedThere row={row} onPutBack={(uri) => onChange({ missing: missing.filter((other) => other !== uri) })} />
      <Outward row={row} name={name} onChange={onChange} />
      <Inward row={row} onChange={onChange} />
      <Section title={t('connections.handsOff.title')}>
        <p className="muted">{t('connections.handsOff.text', { name })}</p>
        <Actions>
          <SubscribeButton
            label={t('export.subscribe.rsvps')}
            feed={`${RSVPS_FEED_PATH}?did=${encodeURIComponent(account)}`}
          />
          <SubscribeButton
            label={t('connections.handsOff.hosted')}
            feed={`${EVENTS_FEED_PATH}?creator=${encodeURIComponent(account)}`}
          />
        </Actions>
      </Section>
    </>
  )
}
