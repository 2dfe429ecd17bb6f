import { ClipboardPaste } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { isOnHomeScreen } from '../../services/install/index.ts'
import { Button, IconButton } from '../../ui/controls/Button.tsx'
import { toast } from '../../ui/layout/toast.ts'

/** An iPhone opens every link in the browser, and its installed apps have no address bar. */
export function OpenCopiedLink({ iconOnly }: { iconOnly?: boolean }) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  if (!isOnHomeScreen()) return null
  const open = async (copied: string) => {
    const { pathOfLink } = await import('../../domain/records/read-links.ts')
    const path = pathOfLink(copied, location.origin)
    return path ? navigate(path) : toast({ message: t('install.noLink') })
  }
  const onClick = () => void navigator.clipboard.readText().then(open, () => toast({ message: t('install.notPasted') }))
  const label = t('install.openCopied')
  return iconOnly ? (
    <IconButton icon={ClipboardPaste} label={label} onClick={onClick} />
  ) : (
    <Button icon={ClipboardPaste} onClick={onClick}>
      {label}
    </Button>
  )
}
