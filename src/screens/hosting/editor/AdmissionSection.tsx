import { useTranslation } from 'react-i18next'
import type { EventDraft } from '../../../domain/editing/draft.ts'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { IssuersField } from '../../../widgets/verdict/index.ts'
import type { SectionProps } from './section.ts'

export function AdmissionSection({ draft, change, errorOf }: SectionProps) {
  const { t } = useTranslation()
  const { admission, rsvpExpected } = draft
  const set = (fields: Partial<EventDraft['admission']>) => change({ admission: { ...admission, ...fields } })
  const limited = !!admission.capacity.trim()
  return (
    <Card>
      <h2>{t('guestList.title')}</h2>
      <Switch label={t('editor.rsvpExpected')} checked={rsvpExpected} onChange={(on) => change({ rsvpExpected: on })} />
      {(rsvpExpected || errorOf('capacity')) && (
        <>
          <TextField
            label={t('editor.capacity')}
            placeholder={t('editor.noLimit')}
            inputMode="numeric"
            value={admission.capacity}
            onChange={(capacity) => set({ capacity })}
            error={errorOf('capacity')}
          />
          {limited && (
            <Switch
              label={t('editor.waitlist')}
              checked={admission.waitlist}
              onChange={(waitlist) => set({ waitlist })}
            />
          )}
          <Switch
            label={t('editor.approval')}
            checked={admission.approval}
            onChange={(approval) => set({ approval })}
          />
          {(limited || admission.approval) && (
            <p className="muted">
              {!admission.approval && t('editor.automatic')}{' '}
              {t(draft.sealed ? 'sealed.confirmations' : 'guestList.public')}
            </p>
          )}
        </>
      )}
      {(!draft.sealed || draft.issuers) && (
        <IssuersField value={draft.issuers} onChange={(issuers) => change({ issuers })} error={errorOf('issuers')} />
      )}
    </Card>
  )
}
