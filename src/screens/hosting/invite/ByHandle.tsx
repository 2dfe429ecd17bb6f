import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { findByHandle } from '../../../widgets/people/index.ts'
import { useInvite } from './use-invite.ts'

export function ByHandle({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const send = useInvite(shown)
  const [typed, setTyped] = useState('')
  const {
    mutate,
    data: mistake,
    isPending,
  } = useAction(async () => {
    const words = typed.split(/[\s,;]+/).filter(Boolean)
    const found = await Promise.all((words.length ? words : ['']).map((word) => findByHandle(word, shown.viewer)))
    const dids = found.flatMap((each) => ('did' in each ? each.did : []))
    if (dids.length) await send(dids)
    // What could not be found stays, to be put right.
    setTyped(words.filter((_, i) => !('did' in (found[i] ?? {}))).join(' '))
    return found.flatMap((each) => ('mistake' in each ? each.mistake : []))[0] ?? null
  })
  return (
    <Form onSubmit={() => mutate()}>
      <TextField
        label={t('invite.handles')}
        hint={t('invite.handlesHint')}
        value={typed}
        onChange={setTyped}
        error={mistake ? t(`coHosts.mistake.${mistake}`) : undefined}
        autoCapitalize="none"
        autoComplete="off"
        spellCheck={false}
      />
      <Button type="submit" tone="primary" disabled={isPending}>
        {t('invite.send')}
      </Button>
    </Form>
  )
}
