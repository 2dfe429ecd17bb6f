import { Pencil, Plus, Trash2 } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { StoredRule } from '../../../atproto/api/issuer-admin.ts'
import { Actions, Button, IconButton } from '../../../ui/controls/Button.tsx'
import { toastWithUndo } from '../../../ui/layout/toast.ts'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { Entry, List } from './List.tsx'
import { RuleEditor } from './RuleEditor.tsx'
import { useAdminChange, useAdminClient } from './use-admin.ts'

export function Rules() {
  const { t } = useTranslation()
  const { eventUri } = useAdminClient()
  const [editing, setEditing] = useState<StoredRule | 'new'>()
  const restoring = useAdminChange((client, { name, rule }: StoredRule) => client.admin('saveRule', { name, rule }))
  const deleting = useAdminChange(async (client, stored: StoredRule) => {
    await client.admin('deleteRule', { id: stored.id })
    toastWithUndo(t('admin.rule.deleted'), () => restoring.mutate(stored))
  })
  if (editing)
    return <RuleEditor stored={editing === 'new' ? undefined : editing} onDone={() => setEditing(undefined)} />
  return (
    <>
      <p className="muted">{t(eventUri ? 'boxOffice.rulesExplained' : 'admin.rule.explained')}</p>
      <Actions>
        <Button tone="primary" icon={Plus} onClick={() => setEditing('new')}>
          {t('admin.rule.new')}
        </Button>
      </Actions>
      <Refusal error={deleting.error ?? restoring.error} />
      <List action="listRules">
        {(stored) => (
          <Entry title={stored.name} facts={[t('admin.rule.records', { count: stored.rule.aturis.length })]}>
            <IconButton
              icon={Pencil}
              label={t('admin.rule.edit', { name: stored.name })}
              onClick={() => setEditing(stored)}
            />
            <IconButton
              icon={Trash2}
              tone="danger"
              label={t('admin.rule.delete', { name: stored.name })}
              onClick={() => deleting.mutate(stored)}
            />
          </Entry>
        )}
      </List>
    </>
  )
}
