import { ShieldQuestionMark } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { claimPath } from '../../../domain/records/paths.ts'
import { parseRecordUri } from '../../../domain/records/uris.ts'
import { objectsOf } from '../../../lib/json.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { OfferRow } from '../../../store/engine/signature-rows.ts'
import { findPerson } from '../../../store/people/people.ts'
import { Row } from '../../../ui/layout/Rows.tsx'
import { useDefinition } from './use-definition.ts'

/** A stranger's offer, from what the device already has: looking up even a name would call on their server. */
export function UncheckedLine({ row: { subjectUri, offer } }: { row: OfferRow }) {
  const { t } = useTranslation()
  // Whose repository holds the proof. The badge that it names could be anyone's.
  const signer = parseRecordUri(objectsOf(offer.record.signatures)[0]?.uri)?.repo ?? ''
  const handle = useStored(findPerson, signer)?.handle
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
