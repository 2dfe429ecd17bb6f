import { useIsMutating } from '@tanstack/react-query'
import { CalendarCheck, History } from 'lucide-react'
import { type SubmitEvent, useEffect, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { useTranslation } from 'react-i18next'
import { useLocation, useNavigate } from 'react-router'
import { QUESTION_LIMITS } from '../../../domain/admission/questions.ts'
import { MAX_ISSUERS } from '../../../domain/attest/authority.ts'
import type { DraftField } from '../../../domain/editing/draft.ts'
import { EVENT_LIMITS, STATUSES } from '../../../domain/event/event.ts'
import { MAX_LINKS } from '../../../domain/event/links.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { MAX_COUNT, MAX_INTERVAL } from '../../../domain/series/repeat.ts'
import type { Scope } from '../../../domain/series/series.ts'
import { objectOf } from '../../../lib/json.ts'
import { useSignIn } from '../../../services/session/index.ts'
import type { DraftRow } from '../../../store/engine/rows.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { SelectField, TextField } from '../../../ui/controls/Field.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { ActionBar, useGoBack } from '../../../ui/layout/Page.tsx'
import { reportFailure, toastWithUndo } from '../../../ui/layout/toast.ts'
import { PREPARING_PICTURE } from '../../../widgets/pictures/index.ts'
import { offerToAnnounce, ScopeSheet } from '../../event/page/index.ts'
import { FillFromLink } from '../fill-from-link/index.ts'
import { AboutSection } from './AboutSection.tsx'
import { AdmissionSection } from './AdmissionSection.tsx'
import { AudienceSection } from './AudienceSection.tsx'
import { CoHostsSection } from './CoHostsSection.tsx'
import { CoverSection } from './CoverSection.tsx'
import styles from './EventForm.module.css'
import { Fold, Folds } from './Fold.tsx'
import { problemsOf, publish } from './publish.ts'
import { scopesOf } from './scopes.ts'
import { useDraft } from './use-draft.ts'
import { WhenSection } from './WhenSection.tsx'
import { WhereSection } from './WhereSection.tsx'

const LIMITS: Record<string, number> = {
  'name tooLong': EVENT_LIMITS.name,
  'description tooLong': EVENT_LIMITS.description,
  'tags tooLong': EVENT_LIMITS.tag,
  'tags tooMany': EVENT_LIMITS.tags,
  'issuers tooMany': MAX_ISSUERS,
  'question tooLong': QUESTION_LIMITS.label,
  'options tooLong': QUESTION_LIMITS.option,
  'options tooMany': QUESTION_LIMITS.options,
  'links tooMany': MAX_LINKS,
  'interval outOfRange': MAX_INTERVAL,
  'count outOfRange': MAX_COUNT,
}

export function EventForm({ fresh, stored }: { fresh: DraftRow; stored?: DraftRow }) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const signIn = useSignIn()
  const backToEvent = useGoBack(eventPath(fresh.key))
  const { row, change, replace } = useDraft(fresh, stored)
  const form = useRef<HTMLFormElement>(null)
  const [resumed, setResumed] = useState(!!stored)
  const [checking, setChecking] = useState(false)
  const [saving, setSaving] = useState(false)
  const [asking, setAsking] = useState(false)
  const preparingPicture = useIsMutating({ mutationKey: PREPARING_PICTURE }) > 0

  // Publish was pressed before signing in.
  const pressedEarlier = useRef(objectOf(useLocation().state).publish === true && !!stored)
  useEffect(() => {
    if (pressedEarlier.current) queueMicrotask(() => form.current?.requestSubmit())
    pressedEarlier.current = false
  }, [])

  const save = async (scope: Scope) => {
    setAsking(false)
    setSaving(true)
    try {
      const uri = await publish(row, scope, t)
      if (row.base) offerToAnnounce(uri, row)
      return row.base ? backToEvent() : await navigate(eventPath(uri), { replace: true, state: { published: true } })
    } catch (error) {
      setSaving(false)
      return reportFailure(error)
    }
  }
  const scopes = scopesOf(row)
  const submit = async (event: SubmitEvent) => {
    event.preventDefault()
    flushSync(() => setChecking(true))
    if (problemsOf(row, t).length) return form.current?.querySelector<HTMLElement>('[aria-invalid]')?.focus()
    if (!row.account) return signIn({ publish: true })
    return scopes.includes('following') ? setAsking(true) : save('this')
  }
  const startOver = () => {
    replace(fresh)
    setResumed(false)
    toastWithUndo(t('editor.draft.discarded'), () => replace(row))
  }

  const problems = checking ? problemsOf(row, t) : []
  const errorOf = (field: DraftField) => {
    const reason = problems.find((problem) => problem.field === field)?.reason
    return reason && t(`editor.problem.${reason}`, { limit: LIMITS[`${field.split(' ')[0]} ${reason}`] })
  }
  const hasProblem = (...fields: string[]) => problems.some(({ field }) => fields.includes(field.split(' ')[0] ?? ''))
  const section = { draft: row.after, change, errorOf, hasProblem }
  const { status } = row.after
  return (
    <form ref={form} className={styles.form} noValidate onSubmit={(event) => void submit(event)}>
      {resumed && (
        <Notice icon={History} title={t('editor.draft.resumed')}>
          <Button onClick={startOver}>{t('editor.draft.discard')}</Button>
        </Notice>
      )}
      {!row.base && <FillFromLink draft={row.after} onFill={change} />}
      <CoverSection {...section} account={row.account} isSecret={!!(row.base ? row.before : fresh.after).sealed} />
      <div className={styles.name}>
        <TextField
          label={t('editor.name')}
          placeholder={t('editor.nameExample')}
          value={row.after.name}
          onChange={(name) => change({ name })}
          error={errorOf('name')}
          autoComplete="off"
          required
        />
      </div>
      <WhenSection {...section} />
      <Folds>
        <AudienceSection {...section} published={row.base && row.before} eventUri={row.base && row.key} />
        <WhereSection {...section} />
        <AboutSection {...section} />
      </Folds>
      <Folds>
        <AdmissionSection {...section} />
        <CoHostsSection {...section} owner={row.account} />
        {(row.base || status !== 'scheduled') && (
          <Fold icon={CalendarCheck} label={t('editor.status')} value={t(`status.${status}`)}>
            <SelectField
              label={t('editor.status')}
              value={status}
              onChange={(chosen) => change({ status: chosen })}
              options={STATUSES.map((value) => ({ value, label: t(`status.${value}`) }))}
            />
          </Fold>
        )}
      </Folds>
      {asking && (
        <ScopeSheet
          title={t('repeat.scope.title')}
          action={t('editor.save')}
          scopes={scopes}
          note={t(`repeat.scope.${scopes.includes('this') ? 'answersStay' : row.after.repeat ? 'newRule' : 'noRule'}`)}
          onChoose={(scope) => void save(scope)}
          onClose={() => setAsking(false)}
        />
      )}
      <ActionBar>
        <Button type="submit" tone="primary" disabled={saving || preparingPicture}>
          {row.base ? t('editor.save') : t('editor.publish')}
        </Button>
      </ActionBar>
    </form>
  )
}
