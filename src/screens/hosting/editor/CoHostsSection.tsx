import { UserPlus, Users, X } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { CO_HOST_ROLES, type CoHost, MAX_CO_HOSTS } from '../../../domain/event/permissions.ts'
import { Button, IconButton } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Pill } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { findByHandle, PersonLine, usePerson } from '../../../widgets/people/index.ts'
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

/** It lies inside the editor's form, so it is not a form itself. */
function AddSheet({ owner, onAdd, onClose }: { owner: string; onAdd: (coHost: CoHost) => void; onClose: () => void }) {
  const { t } = useTranslation()
  const [typed, setTyped] = useState('')
  const [role, setRole] = useState<CoHost['role']>('host')
  const {
    mutate: add,
    data: mistake,
    isPending,
  } = useAttempt({
    networkMode: 'always',
    onError: reportFailure,
    async mutationFn() {
      const found = await findByHandle(typed, owner)
      if ('mistake' in found) return found.mistake
      onAdd({ did: found.did, role })
      return null
    },
  })
  return (
    <Sheet title={t('coHosts.add')} onClose={onClose}>
      <TextField
        label={t('coHosts.handle')}
        value={typed}
        onChange={setTyped}
        error={mistake ? t(`coHosts.mistake.${mistake}`) : undefined}
        autoCapitalize="none"
        autoComplete="off"
        spellCheck={false}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return
          event.preventDefault()
          add()
        }}
      />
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
      <Button tone="primary" disabled={isPending} onClick={() => add()}>
        {t('coHosts.invite')}
      </Button>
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
