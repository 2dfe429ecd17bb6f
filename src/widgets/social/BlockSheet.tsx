import { Ban } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { BLOCK } from '../../domain/records/nsids.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { Sheet } from '../../ui/layout/Sheet.tsx'
import { usePerson } from '../people/index.ts'
import { useRelation } from './use-relation.ts'

export function BlockSheet({ did, onClose }: { did: string; onClose: () => void }) {
  const { t } = useTranslation()
  const { name } = usePerson(did)
  const setBlocked = useRelation(BLOCK, did)
  const block = () => {
    onClose()
    setBlocked(true)
  }
  return (
    <Sheet title={t('social.blockName', { name })} onClose={onClose}>
      <p>{t('social.blockText')}</p>
      <p className="muted">{t('social.blockIsPublic')}</p>
      <Button tone="danger" icon={Ban} onClick={block}>
        {t('social.block')}
      </Button>
    </Sheet>
  )
}
