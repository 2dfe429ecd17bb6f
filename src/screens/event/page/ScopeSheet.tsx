import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { SCOPES, type Scope } from '../../../domain/series/series.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'

interface ScopeSheetProps {
  title: string
  action: string
  note?: string
  danger?: boolean
  scopes?: readonly Scope[]
  onChoose: (scope: Scope) => void
  onClose: () => void
}

/** Asks which dates of a series a change is for. */
export function ScopeSheet({ title, action, note, danger, scopes = SCOPES, onChoose, onClose }: ScopeSheetProps) {
  const { t } = useTranslation()
  const [scope, setScope] = useState(scopes[0] ?? 'this')
  return (
    <Sheet title={title} onClose={onClose}>
      {scopes.length > 1 && (
        <Choice
          look="cards"
          label={t('repeat.scope.question')}
          value={scope}
          onChange={setScope}
          options={scopes.map((value) => ({ value, label: t(`repeat.scope.${value}`) }))}
        />
      )}
      {note && <p className={scopes.length > 1 ? 'muted' : undefined}>{note}</p>}
      <Button tone={danger ? 'danger' : 'primary'} onClick={() => onChoose(scope)}>
        {action}
      </Button>
    </Sheet>
  )
}
