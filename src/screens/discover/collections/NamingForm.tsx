import { useIsMutating } from '@tanstack/react-query'
import { blobCid } from '../../../domain/records/pictures.ts'
import { useAccount } from '../../../services/session/index.ts'
import { usePicture } from '../../../widgets/event-list/index.ts'
import { PictureButtons, PREPARING_PICTURE } from '../../../widgets/pictures/index.ts'
import styles from './Collections.module.css'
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
  const [image, setImage] = useState(initial?.image)
  const src = usePicture(useAccount() ?? '', blobCid(image))
  const isPreparing = useIsMutating({ mutationKey: PREPARING_PICTURE }) > 0
  const [checking, setChecking] = useState(false)
  const { mutate, isPending, isSuccess } = useAction(onSave)
  return (
    <Form onSubmit={() => (name.trim() ? mutate({ name, description, image }) : setChecking(true))}>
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
      {src && (
        <div className={styles.banner}>
          <img src={src} alt="" />
        </div>
      )}
      <PictureButtons hasOne={!!image} onChange={(picture) => setImage(picture?.content)} />
      <Button type="submit" tone="primary" disabled={isPending || isSuccess || isPreparing}>
        {t(initial ? 'collections.save' : 'collections.create')}
      </Button>
    </Form>
  )
}
