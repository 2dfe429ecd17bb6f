import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { COLLECTION_LIMITS } from '../../../domain/collection/collection.ts'
import type { Naming } from '../../../store/collection/commands.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextArea, TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { useAction } from '../../../ui/state/use-action.ts'

interface NamingFormProps {
  /** Absent for a new collection. */
  initial?: Partial<Naming>
  onSave: (naming: Naming) => Promise<unknown>
}

export function NamingForm({ initial, onSave }: NamingFormProps) {
  const { t } = useTranslation()
  const [name, setName] = useState(initial?.name ?? '')
  const [description, setDescription] = useState(initial?.description ?? '')
  const [checking, setChecking] = useState(false)
  const { mutate, isPending, isSuccess } = useAction(onSave)
  return (
    <Form onSubmit={() => (name.trim() ? mutate({ name, description }) : setChecking(true))}>
      <TextField
        label={t('collections.name')}
        placeholder={t('collections.example')}
        value={name}
        onChange={setName}
        maxLength={COLLECTION_LIMITS.name}
        error={checking && !name.trim() ? t('editor.problem.required') : undefined}
        autoComplete="off"
        required
      />
      <TextArea
        label={t('collections.description')}
        hint={t('collections.isPublic')}
        rows={2}
        value={description}
        onChange={setDescription}
        maxLength={COLLECTION_LIMITS.description}
      />
      <Button type="submit" tone="primary" disabled={isPending || isSuccess}>
        {t(initial ? 'collections.save' : 'collections.create')}
      </Button>
    </Form>
  )
}
