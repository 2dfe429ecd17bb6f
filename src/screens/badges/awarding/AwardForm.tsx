import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Offer } from '../../../domain/attest/read-offer.ts'
import { awardBadge, awardFor } from '../../../store/badge/badges.ts'
import { device } from '../../../store/device.ts'
import { network } from '../../../sync/device-network.ts'
import { signAsHost } from '../../../sync/signatures/host-key.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { toast } from '../../../ui/layout/toast.ts'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { findByHandle, type HandleMistake } from '../../../widgets/people/index.ts'
import { explainFailure } from '../../../widgets/verdict/index.ts'
import { RetiredKeyNotice, useSigningKey } from '../signing-key/index.ts'
import type { OwnBadge } from './own-badges.ts'
import { SealedWarning } from './SealedWarning.tsx'

type Mistake = HandleMistake | 'keyRetired'

/** Awards a badge to one person: by a public proof, or signed with this device's key and handed over. */
export function AwardForm({
  account,
  badge,
  onSigned,
}: {
  account: string
  badge: OwnBadge
  onSigned: (offer: Offer) => void
}) {
  const { t } = useTranslation()
  const key = useSigningKey(account)
  const [typed, setTyped] = useState('')
  const [way, setWay] = useState<'proof' | 'key'>('proof')
  const {
    mutate,
    data: mistake,
    error,
    isPending,
  } = useAttempt({
    mutationFn: async (): Promise<Mistake | undefined> => {
      const found = await findByHandle(typed, account)
      if ('mistake' in found) return found.mistake
      if (way === 'key') {
        const offer = await signAsHost(network, account, await awardFor(badge, found.did, Date.now()), found.did)
        if (!offer) {
          // They chose to publish nothing, so a public proof takes another tap.
          setWay('proof')
          return 'keyRetired'
        }
        onSigned(offer)
      } else
        toast({ message: t('awarding.awarded', { count: await awardBadge(device, badge, [found.did], Date.now()) }) })
      setTyped('')
      return undefined
    },
  })
  const explained =
    mistake === 'yourself' || mistake === 'keyRetired'
      ? t(`awarding.${mistake}`)
      : mistake && t(`signIn.error.${mistake}`, { actor: typed.trim() })
  return (
    <Form onSubmit={mutate}>
      <TextField
        label={t('awarding.theirHandle')}
        value={typed}
        onChange={setTyped}
        error={error ? explainFailure(error) : explained}
        autoCapitalize="none"
        spellCheck={false}
        inputMode="url"
      />
      <RetiredKeyNotice account={account} />
      {key ? (
        <Choice
          look="cards"
          label={t('awarding.way.label')}
          value={way}
          onChange={setWay}
          options={[
            { value: 'proof', label: t('awarding.way.proof'), description: t('awarding.public') },
            { value: 'key', label: t('awarding.way.key'), description: t('awarding.way.keyExplained') },
          ]}
        />
      ) : (
        <p className="muted">{t('awarding.public')}</p>
      )}
      <SealedWarning eventUri={badge.eventUri} />
      <Button type="submit" tone="primary" disabled={isPending}>
        {t('awarding.submit')}
      </Button>
    </Form>
  )
}
