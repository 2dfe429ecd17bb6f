import { useIsMutating } from '@tanstack/react-query'
import { History } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { MAX_ISSUERS } from '../../../domain/attest/authority.ts'
import { MAX_BADGE_DESCRIPTION, MAX_BADGE_NAME } from '../../../domain/attest/badges.ts'
import { readTypedIssuers } from '../../../domain/editing/write-terms.ts'
import { blobCid } from '../../../domain/records/pictures.ts'
import { isObject, type JsonObject } from '../../../lib/json.ts'
import { defineBadge } from '../../../store/badge/badges.ts'
import { device } from '../../../store/device.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextArea, TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { useTabDraft } from '../../../ui/state/use-tab-draft.ts'
import { PictureButtons, PREPARING_PICTURE } from '../../../widgets/pictures/index.ts'
import { explainFailure, IssuersField } from '../../../widgets/verdict/index.ts'
import { BadgeArt } from '../wallet/index.ts'
import type { OwnBadge } from './own-badges.ts'
import { SealedWarning } from './SealedWarning.tsx'

interface BadgeSheetProps {
  account: string
  editing?: OwnBadge
  /** The event that a new badge is for. */
  eventUri?: string
  onSaved: (uri: string) => void
  onClose: () => void
}

interface TypedBadge {
  name: string
  description: string
  image?: JsonObject
  typedIssuers: string
}

export function BadgeSheet({ account, editing, eventUri, onSaved, onClose }: BadgeSheetProps) {
  const { t } = useTranslation()
  const { draft, change, forget, resumed, startOver } = useTabDraft<TypedBadge>(
    ['badge', account, editing?.uri ?? eventUri],
    {
      name: editing?.name ?? '',
      description: editing?.description ?? '',
      image: [editing?.value.image].find(isObject),
      typedIssuers: editing?.issuers.join(' ') ?? '',
    },
  )
  const { name, description, image, typedIssuers } = draft
  const [tried, setTried] = useState(false)
  const preparing = useIsMutating({ mutationKey: PREPARING_PICTURE }) > 0
  const issuers = readTypedIssuers(typedIssuers)
  const { mutate, data, error, isPending } = useAttempt({
    mutationFn: (named: string[]) =>
      defineBadge(
        device,
        account,
        { name, description, image, issuers: named, eventUri: editing?.eventUri ?? eventUri },
        editing,
        Date.now(),
      ),
    onSuccess: ({ uri, duplicate }) => {
      if (duplicate) return
      forget()
      onSaved(uri)
    },
  })
  const save = () => {
    setTried(true)
    if (typeof issuers !== 'string') mutate(issuers)
  }
  return (
    <Sheet title={t(editing ? 'awarding.edit' : 'awarding.new')} onClose={onClose}>
      <Form onSubmit={save}>
        <SealedWarning eventUri={editing?.eventUri ?? eventUri} />
        {resumed && (
          <Notice icon={History} title={t('editor.draft.resumed')}>
            <Button onClick={startOver}>{t('editor.draft.discard')}</Button>
          </Notice>
        )}
        <TextField
          label={t('editor.name')}
          value={name}
          onChange={(text) => change({ name: text })}
          maxLength={MAX_BADGE_NAME}
          error={data?.duplicate ? t('awarding.duplicate') : error ? explainFailure(error) : undefined}
        />
        <TextArea
          label={t('editor.description')}
          value={description}
          onChange={(text) => change({ description: text })}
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
        <PictureButtons hasOne={!!image} onChange={(picture) => change({ image: picture?.content })} />
        <IssuersField
          value={typedIssuers}
          onChange={(text) => change({ typedIssuers: text })}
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
