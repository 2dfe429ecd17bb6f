import { useIsMutating, useMutation } from '@tanstack/react-query'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { MAX_ISSUERS } from '../../core/attest/authority.ts'
import { MAX_BADGE_DESCRIPTION, MAX_BADGE_NAME } from '../../core/attest/badges.ts'
import { readTypedIssuers } from '../../core/editing/write-terms.ts'
import { isObject } from '../../core/json.ts'
import { blobCid } from '../../core/records/pictures.ts'
import { defineBadge } from '../../store/commands/badges.ts'
import { device } from '../../store/device.ts'
import { Button } from '../../ui/Button.tsx'
import { TextArea, TextField } from '../../ui/Field.tsx'
import { Form } from '../../ui/Form.tsx'
import { Sheet } from '../../ui/Sheet.tsx'
import { BadgeArt } from '../badges/index.ts'
import { PictureButtons, PREPARING_PICTURE } from '../pictures/index.ts'
import { explainFailure, IssuersField } from '../verdict/index.ts'
import type { OwnBadge } from './own-badges.ts'

interface BadgeSheetProps {
  account: string
  editing?: OwnBadge
  /** The event that a new badge is for. */
  eventUri?: string
  onSaved: (uri: string) => void
  onClose: () => void
}

export function BadgeSheet({ account, editing, eventUri, onSaved, onClose }: BadgeSheetProps) {
  const { t } = useTranslation()
  const [name, setName] = useState(editing?.name ?? '')
  const [description, setDescription] = useState(editing?.description ?? '')
  const [image, setImage] = useState([editing?.value.image].find(isObject))
  const [typedIssuers, setTypedIssuers] = useState(editing?.issuers.join(' ') ?? '')
  const [tried, setTried] = useState(false)
  const preparing = useIsMutating({ mutationKey: PREPARING_PICTURE }) > 0
  const issuers = readTypedIssuers(typedIssuers)
  const { mutate, data, error, isPending } = useMutation({
    mutationFn: (named: string[]) =>
      defineBadge(
        device,
        account,
        { name, description, image, issuers: named, eventUri: editing?.eventUri ?? eventUri },
        editing,
        Date.now(),
      ),
    onSuccess: ({ uri, duplicate }) => duplicate || onSaved(uri),
    networkMode: 'always',
  })
  const save = () => {
    setTried(true)
    if (typeof issuers !== 'string') mutate(issuers)
  }
  return (
    <Sheet title={t(editing ? 'awarding.edit' : 'awarding.new')} onClose={onClose}>
      <Form onSubmit={save}>
        <TextField
          label={t('editor.name')}
          value={name}
          onChange={setName}
          maxLength={MAX_BADGE_NAME}
          error={data?.duplicate ? t('awarding.duplicate') : error ? explainFailure(error) : undefined}
        />
        <TextArea
          label={t('editor.description')}
          value={description}
          onChange={setDescription}
          maxLength={MAX_BADGE_DESCRIPTION}
        />
        {image ? (
          <BadgeArt
            uri={`at://${account}`}
            definition={{ name, description, issuers: [], imageCid: blobCid(image) }}
            size="medium"
          />
        ) : (
          <p className="muted">{t('awarding.artHint')}</p>
        )}
        <PictureButtons hasOne={!!image} onChange={(picture) => setImage(picture?.content)} />
        <IssuersField
          value={typedIssuers}
          onChange={setTypedIssuers}
          error={
            tried && typeof issuers === 'string' ? t(`editor.problem.${issuers}`, { limit: MAX_ISSUERS }) : undefined
          }
        />
        <Button type="submit" tone="primary" disabled={isPending || preparing}>
          {t(editing ? 'editor.save' : 'awarding.create')}
        </Button>
      </Form>
    </Sheet>
  )
}
