import { EyeOff, Flag } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import {
  MAX_REPORT,
  REPORT_REASONS,
  type Reported,
  type ReportReason,
  writeReport,
} from '../../domain/moderation/report.ts'
import { REPORT } from '../../domain/records/nsids.ts'
import { SignedIn, useAskPermission } from '../../services/session/index.ts'
import { device } from '../../store/device.ts'
import { queueReport } from '../../store/moderation/reports.ts'
import { refreshRestrictions } from '../../sync/catch-up/refresh-restrictions.ts'
import { network } from '../../sync/device-network.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { SelectField, TextArea } from '../../ui/controls/Field.tsx'
import { Form } from '../../ui/controls/Form.tsx'
import { Row } from '../../ui/layout/Rows.tsx'
import { Sheet } from '../../ui/layout/Sheet.tsx'
import { toast } from '../../ui/layout/toast.ts'
import { useAction } from '../../ui/state/use-action.ts'
import { useAdminCheck, useIssuerClient } from '../issuer/index.ts'

interface ReportProps {
  what: 'event' | 'note' | 'account'
  subject: Reported
  /** Names it among the unsent changes. */
  name: string
  /** Moderators cannot read it. */
  isSealed?: boolean
}

/** For one of the server's admins, who need not wait for anyone. */
function HideForEveryone({ subject, onDone }: { subject: Reported; onDone: () => void }) {
  const { t } = useTranslation()
  const client = useIssuerClient()
  const { mutate, isPending } = useAction(async () => {
    await client?.admin('deny', { subject: 'did' in subject ? subject.did : subject.uri })
    await refreshRestrictions(network)
    toast({ message: t('moderation.hiddenByYou') })
  }, onDone)
  if (!useAdminCheck().data) return null
  return (
    <Button tone="danger" icon={EyeOff} disabled={isPending} onClick={() => mutate()}>
      {t('moderation.hideForEveryone')}
    </Button>
  )
}

export function ReportSheet({ what, subject, name, isSealed, onClose }: ReportProps & { onClose: () => void }) {
  const { t } = useTranslation()
  const askPermission = useAskPermission()
  const [reason, setReason] = useState<ReportReason>('Spam')
  const [details, setDetails] = useState('')
  const { mutate, isPending } = useAction(async (account: string) => {
    await queueReport(device, account, writeReport(subject, reason, details), name, Date.now())
    onClose()
    toast({ message: t('moderation.reported') })
    await askPermission(REPORT)
  })
  return (
    <Sheet title={t(`moderation.report.${what}`)} onClose={onClose}>
      <SignedIn>
        {(account) => (
          <Form onSubmit={() => mutate(account)}>
            <SelectField
              label={t('moderation.reason')}
              value={reason}
              onChange={setReason}
              options={REPORT_REASONS.map((value) => ({ value, label: t(`moderation.reasons.${value}`) }))}
            />
            <TextArea
              label={t('moderation.details')}
              hint={t(isSealed ? 'moderation.cannotRead' : 'moderation.whoSees')}
              rows={3}
              maxLength={MAX_REPORT}
              value={details}
              onChange={setDetails}
            />
            <Button type="submit" tone="primary" disabled={isPending}>
              {t('moderation.send')}
            </Button>
            <HideForEveryone subject={subject} onDone={onClose} />
          </Form>
        )}
      </SignedIn>
    </Sheet>
  )
}

/** A line in `Rows` that opens the sheet. */
export function ReportRow(report: ReportProps) {
  const { t } = useTranslation()
  const [open, setOpen] = useState(false)
  return (
    <Row icon={Flag} label={t(`moderation.report.${report.what}`)} onClick={() => setOpen(true)} opensSheet>
      {open && <ReportSheet {...report} onClose={() => setOpen(false)} />}
    </Row>
  )
}
