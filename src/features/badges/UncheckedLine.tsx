import { ShieldQuestionMark } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { objectsOf } from '../../core/json.ts'
import { claimPath } from '../../core/records/paths.ts'
import { parseRecordUri } from '../../core/records/uris.ts'
import { device } from '../../store/device.ts'
import { findPerson } from '../../store/people.ts'
import type { OfferRow } from '../../store/rows.ts'
import { Row } from '../../ui/Rows.tsx'
import { useLive } from '../../ui/use-live.ts'
import { useDefinition } from './use-definition.ts'

/** A stranger's offer, from what the device already has: looking up even a name would call on their server. */
export function UncheckedLine({ row: { subjectUri, offer } }: { row: OfferRow }) {
  const { t } = useTranslation()
  // Whose repository holds the proof. The badge that it names could be anyone's.
  const signer = parseRecordUri(objectsOf(offer.record.signatures)[0]?.uri)?.repo ?? ''
  const handle = useLive(['handle', signer], async () => (await findPerson(device, signer))?.handle)
  const definition = useDefinition(subjectUri)
  return (
    <Row
      icon={ShieldQuestionMark}
      label={definition?.name ?? t('badges.unnamed')}
      detail={[handle && t('badges.from', { name: `@${handle}` }), t('badges.unchecked.label')]
        .filter(Boolean)
        .join(' · ')}
      to={claimPath(subjectUri)}
    />
  )
}
