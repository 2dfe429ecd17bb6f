import { Download, Merge, Printer, QrCode } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { exportCheckIns, importCheckIns, MAX_DOOR_NAME } from '../../../domain/admission/check-ins.ts'
import { can } from '../../../domain/event/permissions.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { changeDoor } from '../../../store/admission/door.ts'
import { device } from '../../../store/device.ts'
import type { DoorRow } from '../../../store/engine/signature-rows.ts'
import { download } from '../../../ui/browser/download.ts'
import { Actions, Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { FileButton } from '../../../ui/controls/FileButton.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { BadgePicker } from '../../badges/awarding/index.ts'
import { useSigningKey } from '../../badges/signing-key/index.ts'
import type { WholeEvent } from '../../event/page/index.ts'
import { CodeSheet } from './CodeSheet.tsx'
import { explainRefusal, takeCheckIns } from './take-check-ins.ts'

interface SettingsProps {
  shown: WholeEvent
  door: DoorRow
}

const change = ({ account, eventUri }: DoorRow, fields: Partial<DoorRow>) =>
  void changeDoor(device, account, eventUri, () => fields).catch(reportFailure)

function DoorName({ door }: { door: DoorRow }) {
  const { t } = useTranslation()
  const [typed, setTyped] = useState(door.name ?? '')
  return (
    <TextField
      label={t('door.name.label')}
      hint={t('door.name.hint')}
      placeholder={usePerson(door.account).name}
      maxLength={MAX_DOOR_NAME}
      value={typed}
      onChange={(name) => {
        setTyped(name)
        change(door, { name })
      }}
    />
  )
}

function CheckIns({ shown, door }: SettingsProps) {
  const { t } = useTranslation()
  const [showsCode, setShowsCode] = useState(false)
  const merge = async (file: File) => takeCheckIns(shown, importCheckIns(shown.uri, await file.text()))
  const fileName = `${t('door.checkIns.title')} ${shown.event.name}.json`
  return (
    <Card>
      <h2>{t('door.checkIns.title')}</h2>
      <p className="muted">{t('door.checkIns.text')}</p>
      <Button icon={QrCode} onClick={() => setShowsCode(true)}>
        {t('door.code.show')}
      </Button>
      <Actions>
        <Button
          icon={Download}
          onClick={() => download(fileName, 'application/json', exportCheckIns(shown.uri, door.checkIns))}
        >
          {t('door.checkIns.export')}
        </Button>
        <FileButton
          icon={Merge}
          accept=".json,application/json"
          onFile={(file) => void merge(file).catch(explainRefusal)}
        >
          {t('door.checkIns.merge')}
        </FileButton>
      </Actions>
      {showsCode && <CodeSheet door={door} onClose={() => setShowsCode(false)} />}
    </Card>
  )
}

function DoorBadge({ door }: { door: DoorRow }) {
  const { t } = useTranslation()
  const { account, eventUri, badgeUri } = door
  const key = useSigningKey(account)
  return (
    <Card>
      <h2>{t('door.badge.title')}</h2>
      <p className="muted">{t(key ? 'door.badge.text' : 'door.badge.needsKey')}</p>
      {key ? (
        <BadgePicker
          label={t('awarding.badge')}
          account={account}
          eventUri={eventUri}
          value={badgeUri}
          onChange={(uri) => change(door, { badgeUri: uri })}
        />
      ) : (
        <ButtonLink to="/badges/key">{t('key.title')}</ButtonLink>
      )}
    </Card>
  )
}

export function DoorSettings({ shown, door }: SettingsProps) {
  const { t } = useTranslation()
  return (
    <>
      <DoorName door={door} />
      <CheckIns shown={shown} door={door} />
      {can(shown.viewer, 'manageGuests', shown) && (
        <>
          <DoorBadge door={door} />
          <ButtonLink icon={Printer} to={`${eventPath(shown.uri)}/print`}>
            {t('print.open')}
          </ButtonLink>
        </>
      )}
    </>
  )
}
