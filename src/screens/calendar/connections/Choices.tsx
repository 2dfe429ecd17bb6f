import { useTranslation } from 'react-i18next'
import type { ConnectionChange, ConnectionRow } from '../../../store/connection/connections.ts'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Card, Section } from '../../../ui/layout/Page.tsx'
import { Setting } from './Setting.tsx'

interface Part {
  row: ConnectionRow
  name: string
  onChange: (change: ConnectionChange) => void
}

export function Outward({ row: { sends, sendsPrivate = false, takesBack = false }, name, onChange }: Part) {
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

export function Inward({ row: { calendars, shown }, onChange }: Omit<Part, 'name'>) {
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
