import { CalendarOff, CircleAlert, LogIn, RotateCw, Unplug } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { RSVPS_FEED_PATH } from '../../../atproto/api/calendar-feeds.ts'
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
import { Switch } from '../../../ui/controls/Choice.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Card, Section } from '../../../ui/layout/Page.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useSignal } from '../../../ui/state/signal.ts'
import { useAction } from '../../../ui/state/use-action.ts'
import { SubscribeButton } from '../../../widgets/export/index.ts'
import { DeletedThere } from './DeletedThere.tsx'
import { connect, lastSynced, needsSignIn, syncNow, syncsUnderWay } from './sync-now.ts'

interface Part {
  row: ConnectionRow
  name: string
  onChange: (change: ConnectionChange) => void
}

function Setting({ hint, ...control }: Parameters<typeof Switch>[0] & { hint: string }) {
  return (
    <div>
      <Switch {...control} />
      <small className="muted">{hint}</small>
    </div>
  )
}

function Outward({ row: { sends, sendsPrivate = false, takesBack = false }, name, onChange }: Part) {
  const { t } = useTranslation()
  return (
    <Section title={t('connections.out.title', { name })}>
      <Card>
        <Setting
          label={t('connections.out.sends')}
          hint={t('connections.out.sendsHint')}
          checked={sends}
          onChange={(on) => onChange({ sends: on, wasDeleted: undefined, missing: [] })}
        />
        {sends && (
          <Setting
            label={t('connections.out.private')}
            hint={t('connections.out.privateHint', { name })}
            checked={sendsPrivate}
            onChange={(on) => onChange({ sendsPrivate: on, recallsPrivate: !on })}
          />
        )}
        <Setting
          label={t('connections.out.back')}
          hint={t('connections.out.backHint')}
          checked={takesBack}
          onChange={(on) => onChange({ takesBack: on })}
        />
      </Card>
    </Section>
  )
}

function Inward({ row: { calendars, shown }, onChange }: Omit<Part, 'name'>) {
  const { t } = useTranslation()
  if (!calendars.length) return null
  return (
    <Section title={t('connections.in.title')}>
      <Card>
        {calendars.map(({ id, name }) => (
          <Switch
            key={id}
            label={name}
            checked={shown.includes(id)}
            onChange={(on) =>
              onChange((row) => ({ shown: [...row.shown.filter((other) => other !== id), ...(on ? [id] : [])] }))
            }
          />
        ))}
        <small className="muted">{t('connections.in.hint')}</small>
      </Card>
    </Section>
  )
}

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
        </Actions>
      </Section>
    </>
  )
}
