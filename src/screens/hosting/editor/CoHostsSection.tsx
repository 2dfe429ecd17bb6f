import { UserPlus, Users, X } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { CO_HOST_ROLES, type CoHost, MAX_CO_HOSTS } from '../../../domain/event/permissions.ts'
import { Button, IconButton } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { Pill } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { AddByHandle, PersonLine, usePerson } from '../../../widgets/people/index.ts'
import { Fold } from './Fold.tsx'
import type { SectionProps } from './section.ts'

function CoHostLine({ did, role, onRemove }: CoHost & { onRemove: () => void }) {
  const { t } = useTranslation()
  const { name } = usePerson(did)
  return (
    <PersonLine did={did} marks={<Pill>{t(`coHosts.role.${role}.name`)}</Pill>}>
      <IconButton icon={X} label={t('coHosts.remove', { name })} onClick={onRemove} />
    </PersonLine>
  )
}

function AddSheet({ owner, onAdd, onClose }: { owner: string; onAdd: (coHost: CoHost) => void; onClose: () => void }) {
  const { t } = useTranslation()
  const [role, setRole] = useState<CoHost['role']>('host')
  return (
    <Sheet title={t('coHosts.add')} onClose={onClose}>
      <AddByHandle
        label={t('coHosts.handle')}
        action={t('coHosts.invite')}
        host={owner}
        onFound={([did]) => onAdd({ did, role })}
      >
        <Choice
          look="cards"
          label={t('coHosts.role.label')}
          value={role}
          onChange={setRole}
          options={CO_HOST_ROLES.map((value) => ({
            value,
            label: t(`coHosts.role.${value}.name`),
            description: t(`coHosts.role.${value}.text`),
          }))}
        />
      </AddByHandle>
    </Sheet>
  )
}

export function CoHostsSection({ draft: { hosts = [], sealed }, change, owner }: SectionProps & { owner: string }) {
  const { t } = useTranslation()
  const [adding, setAdding] = useState(false)
  const without = (did: string) => hosts.filter((coHost) => coHost.did !== did)
  const add = (coHost: CoHost) => {
    change({ hosts: [...without(coHost.did), coHost] })
    setAdding(false)
  }
  return (
    <Fold icon={Users} label={t('coHosts.title')} value={t('editor.summary.coHosts', { count: hosts.length })}>
      {hosts.length > 0 && (
        <>
          <ul>
            {hosts.map((coHost) => (
              <CoHostLine key={coHost.did} {...coHost} onRemove={() => change({ hosts: without(coHost.did) })} />
            ))}
          </ul>
          <p className="muted">{t(sealed === 'link' ? 'coHosts.privateHint' : 'coHosts.hint')}</p>
        </>
      )}
      {hosts.length < MAX_CO_HOSTS && (
        <Button icon={UserPlus} aria-haspopup="dialog" onClick={() => setAdding(true)}>
          {t('coHosts.add')}
        </Button>
      )}
      {adding && <AddSheet owner={owner} onAdd={add} onClose={() => setAdding(false)} />}
    </Fold>
  )
}
