import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { OutsideError, type OutsideKind, readAddress } from '../../atproto/api/outside.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { TextField } from '../../ui/controls/Field.tsx'
import { explainFailure } from './failures.ts'

interface AddressFieldProps {
  kind: OutsideKind
  fetching: { isPending: boolean; error: Error | null; reset: () => void }
  onSubmit: (typed: string) => void
}

// After a sheet that holds it has opened, which would take the focus for its first button.
const focus = (input: HTMLInputElement | null) => queueMicrotask(() => input?.focus())

/** Asks for the address of something to fetch, and says why it could not be. It is no form, as it may stand in one. */
export function AddressField({ kind, fetching: { isPending, error, reset }, onSubmit }: AddressFieldProps) {
  const { t } = useTranslation()
  const [typed, setTyped] = useState('')
  const isReady = !isPending && typed.trim() !== ''
  const explain = (cause: Error) =>
    cause instanceof OutsideError ? explainFailure(cause.reason, kind, t) : t('common.failed', { cause: cause.message })
  return (
    <>
      <TextField
        ref={focus}
        inputMode="url"
        enterKeyHint="go"
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        label={t(`outside.${kind}.label`)}
        hint={t(`outside.${kind}.hint`)}
        error={error ? explain(error) : undefined}
        value={typed}
        onChange={(text) => {
          if (error) reset()
          setTyped(text)
        }}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return
          event.preventDefault()
          if (isReady) onSubmit(typed)
        }}
        onPaste={({ clipboardData }) => {
          const pasted = clipboardData.getData('text')
          if (!typed && readAddress(pasted)) onSubmit(pasted)
        }}
      />
      <Button tone="primary" disabled={!isReady} onClick={() => onSubmit(typed)}>
        {t(isPending ? 'outside.fetching' : `outside.${kind}.action`)}
      </Button>
    </>
  )
}
