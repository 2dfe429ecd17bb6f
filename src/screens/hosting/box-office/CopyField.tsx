import { Check, Copy } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { copyText } from '../../../ui/browser/share.ts'
import { IconButton } from '../../../ui/controls/Button.tsx'
import { Field } from '../../../ui/controls/Field.tsx'
import { useCopied } from '../../../widgets/share/index.ts'
import styles from './BoxOffice.module.css'

/** An address to paste somewhere else. */
export function CopyField({ label, text }: { label: string; text: string }) {
  const { t } = useTranslation()
  const [copied, onCopied] = useCopied()
  return (
    <div className={styles.copy}>
      <Field label={label}>
        {(control) => <input {...control} readOnly value={text} onFocus={({ target }) => target.select()} />}
      </Field>
      <IconButton
        icon={copied ? Check : Copy}
        label={copied ? t('common.linkCopied') : t('boxOffice.copy', { label })}
        onClick={() => void copyText(text, onCopied)}
      />
    </div>
  )
}
