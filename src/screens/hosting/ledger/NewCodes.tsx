import { Download, KeyRound, Printer } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { guestListCsv } from '../../../domain/admission/guest-csv.ts'
import { claimLink } from '../../../domain/tickets/secrets.ts'
import { download } from '../../../ui/browser/download.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { QrCode } from '../../../ui/display/QrCode.tsx'
import styles from './Ledger.module.css'
import type { NewCode } from './unsaved-codes.ts'

/** Past this many, drawing the QR codes would freeze the page; the file has them all. */
const MAX_DRAWN = 500

/** Codes that have just been made, to print or save. The issuer keeps only their hashes. */
export function NewCodes({ codes, onDone }: { codes: NewCode[]; onDone: () => void }) {
  const { t } = useTranslation()
  const linkOf = (code: string) => claimLink(location.origin, code)
  const save = () => {
    const headings = [t('guestList.column.name'), t('admin.email'), t('admin.codes.code'), t('admin.codes.link')]
    download(
      `${t('admin.section.codes')}.csv`,
      'text/csv',
      guestListCsv([headings, ...codes.map(({ code, label, email }) => [label, email, code, linkOf(code)])]),
    )
  }
  return (
    <>
      <Notice tone="warning" role="status" icon={KeyRound} title={t('admin.codes.made', { count: codes.length })} />
      <Actions>
        <Button tone="primary" icon={Download} onClick={save}>
          {t('admin.codes.download')}
        </Button>
        <Button icon={Printer} onClick={() => print()}>
          {t('admin.codes.print')}
        </Button>
        <Button tone="quiet" onClick={onDone}>
          {t('admin.done')}
        </Button>
      </Actions>
      <ul className={styles.codes}>
        {codes.slice(0, MAX_DRAWN).map(({ code, label }) => (
          <li key={code}>
            <QrCode text={linkOf(code)} label={t('admin.codes.qr', { code })} />
            <strong dir="auto">{label}</strong>
            <a href={linkOf(code)} target="_blank" rel="noreferrer">
              {code}
            </a>
          </li>
        ))}
      </ul>
    </>
  )
}
