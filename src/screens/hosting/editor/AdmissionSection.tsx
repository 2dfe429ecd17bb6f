import { Ticket } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { ENTRIES, isServerIssuer, MAX_FRIENDS } from '../../../domain/admission/terms.ts'
import { type AdmissionDraft, entryOf } from '../../../domain/editing/draft.ts'
import { needsServer } from '../../../domain/editing/write-terms.ts'
import { Choice, Switch } from '../../../ui/controls/Choice.tsx'
import { FieldRow, SelectField, TextField } from '../../../ui/controls/Field.tsx'
import { ErrorNotice } from '../../../ui/display/Pill.tsx'
import { IssuersField } from '../../../widgets/verdict/index.ts'
import { QuestionFields } from './QuestionFields.tsx'
import { Fold } from './Fold.tsx'
import type { SectionProps } from './section.ts'

const FRIEND_COUNTS = Array.from({ length: MAX_FRIENDS + 1 }, (_, count) => count)

function EntryFields({ draft, change, errorOf }: SectionProps) {
  const { t } = useTranslation()
  const { admission, sealed, issuers } = draft
  const entry = entryOf(draft)
  const set = (fields: Partial<AdmissionDraft>) => change({ admission: { ...admission, entry, ...fields } })
  const queues = entry === 'free' && !!admission.capacity.trim()
  const entryError = errorOf('entry')
  return (
    <>
      <Choice
        look="cards"
        label={t('entry.label')}
        value={entry}
        onChange={(chosen) => set({ entry: chosen })}
        options={ENTRIES.filter((value) => value !== 'ticket' || !sealed || entry === value).map((value) => ({
          value,
          label: t(`entry.${value}.name`),
          description: t(`entry.${value}.text`),
        }))}
      />
      {entryError && (
        <div aria-invalid tabIndex={-1}>
          <ErrorNotice title={entryError} />
        </div>
      )}
      <FieldRow>
        <TextField
          label={t('editor.capacity')}
          placeholder={t('editor.noLimit')}
          inputMode="numeric"
          value={admission.capacity}
          onChange={(capacity) => set({ capacity })}
          error={errorOf('capacity')}
        />
        {entry !== 'ticket' && (
          <SelectField
            label={t('editor.friends.label')}
            value={String(admission.friends ?? 0)}
            onChange={(friends) => set({ friends: Number(friends) })}
            options={FRIEND_COUNTS.map((count) => ({
              value: String(count),
              label: t('editor.friends.upTo', { count }),
            }))}
          />
        )}
      </FieldRow>
      {queues && (
        <Switch label={t('editor.waitlist')} checked={admission.waitlist} onChange={(waitlist) => set({ waitlist })} />
      )}
      {queues && !sealed && (
        <Switch label={t('editor.byServer')} checked={needsServer(draft)} onChange={(byServer) => set({ byServer })} />
      )}
      {queues && !needsServer(draft) && <p className="muted">{t('entry.byApp')}</p>}
      <QuestionFields
        questions={admission.questions ?? []}
        onChange={(questions) => set({ questions })}
        errorOf={errorOf}
      />
      {(entry === 'ticket' || issuers.split(/[\s,]+/).some((did) => did && !isServerIssuer(did))) && (
        <IssuersField
          value={issuers}
          onChange={(typed) => change({ issuers: typed })}
          error={errorOf('issuers')}
          onlyOthers
        />
      )}
    </>
  )
}

export function AdmissionSection(section: SectionProps) {
  const { t } = useTranslation()
  const { draft, change } = section
  const [capacity, questions] = [Number(draft.admission.capacity), draft.admission.questions?.length]
  const terms = [
    t(`entry.${entryOf(draft)}.name`),
    capacity > 0 ? t('editor.summary.places', { count: capacity }) : t('editor.noLimit'),
    questions && t('editor.summary.questions', { count: questions }),
  ]
  return (
    <Fold
      icon={Ticket}
      label={t('entry.label')}
      value={draft.rsvpExpected ? terms.filter(Boolean).join(' · ') : t('editor.summary.noAnswers')}
      hasProblem={section.hasProblem('entry', 'capacity', 'question', 'options', 'issuers')}
    >
      <Switch
        label={t('editor.rsvpExpected')}
        checked={draft.rsvpExpected}
        onChange={(on) => change({ rsvpExpected: on })}
      />
      {draft.rsvpExpected && <EntryFields {...section} />}
    </Fold>
  )
}
