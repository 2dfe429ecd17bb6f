import { Map as MapIcon } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Row, Rows } from '../../ui/layout/Rows.tsx'

/** Asking for tiles tells their server where one is looking, so the map of a secret place waits for a tap. */
export function MapOnRequest({ secret, children }: { secret: boolean; children: ReactNode }) {
  const { t } = useTranslation()
  const [asked, setAsked] = useState(false)
  if (!secret || asked) return children
  return (
    <Rows>
      <Row icon={MapIcon} label={t('sealed.showMap')} detail={t('sealed.mapTells')} onClick={() => setAsked(true)} />
    </Rows>
  )
}
