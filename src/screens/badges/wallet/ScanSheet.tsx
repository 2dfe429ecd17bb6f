import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { decodeOffer } from '../../../domain/attest/offer-code.ts'
import { Scanner } from '../../../ui/controls/Scanner.tsx'
import { ErrorNotice } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { explainFailure } from '../../../widgets/verdict/index.ts'
import { offerPath } from './offer-links.ts'

export function ScanSheet({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const [failure, setFailure] = useState<string>()
  const open = (text: string) => {
    try {
      // A claim code's link is not an offer, but it is ours to open.
      const ownLink = text.startsWith(`${location.origin}/claim#`)
      void navigate(ownLink ? text.slice(location.origin.length) : offerPath(decodeOffer(text)))
    } catch (error) {
      setFailure(explainFailure(error))
    }
  }
  return (
    <Sheet title={t('badges.scan')} onClose={onClose}>
      {failure && <ErrorNotice title={failure} />}
      <Scanner onText={open} />
    </Sheet>
  )
}
