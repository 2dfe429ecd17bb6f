import { Download, Merge } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { arrivals, exportCheckIns, importCheckIns, mergeCheckIns } from '../../../domain/admission/check-ins.ts'
import { changeDoor } from '../../../store/admission/door.ts'
import { device } from '../../../store/device.ts'
import type { DoorRow } from '../../../store/engine/rows.ts'
import { download } from '../../../ui/browser/download.ts'
import { Actions, Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { FileButton } from '../../../ui/controls/FileButton.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { reportFailure, toast } from '../../../ui/layout/toast.ts'
import { explainFailure } from '../../../widgets/verdict/index.ts'
import { BadgePicker } from '../../badges/awarding/index.ts'
import { useSigningKey } from '../../badges/signing-key/index.ts'

export function DoorSettings({ door, eventName }: { door: DoorRow; eventName: string }) {
  const { t } = useTranslation()
  const { account, eventUri, checkIns, badgeUri } = door
  const key = useSigningKey(account)
  const merge = async (file: File) => {
    const theirs = importCheckIns(eventUri, await file.text())
    await changeDoor(device, account, eventUri, (stored) => ({ checkIns: mergeCheckIns(stored.checkIns, theirs) }))
    const known = arrivals(checkIns)
    toast({
      message: t('door.merged', { count: [...arrivals(theirs).keys()].filter((did) => !known.has(did)).length }),
    })
  }
  return (
    <>
      <Card>
        <h2>{t('door.badge.title')}</h2>
        <p className="muted">{t(key ? 'door.badge.text' : 'door.badge.needsKey')}</p>
        {key ? (
          <BadgePicker
            label={t('awarding.badge')}
            account={account}
            eventUri={eventUri}
            value={badgeUri}
            onChange={(uri) =>
              void changeDoor(device, account, eventUri, () => ({ badgeUri: uri })).catch(reportFailure)
            }
          />
        ) : (
          <ButtonLink to="/badges/key">{t('key.title')}</ButtonLink>
        )}
      </Card>
      <Card>
        <h2>{t('door.checkIns.title')}</h2>
        <p className="muted">{t('door.checkIns.text')}</p>
        <Actions>
          <Button
            icon={Download}
            onClick={() =>
              download(
                `${t('door.checkIns.title')} ${eventName}.json`,
                'application/json',
                exportCheckIns(eventUri, checkIns),
              )
            }
          >
            {t('door.checkIns.export')}
          </Button>
          <FileButton
            icon={Merge}
            accept=".json,application/json"
            onFile={(file) =>
              void merge(file).catch((error: unknown) => toast({ message: explainFailure(error), lasting: true }))
            }
          >
            {t('door.checkIns.merge')}
          </FileButton>
        </Actions>
      </Card>
    </>
  )
}
