import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { searchAccounts } from '../../../atproto/identity/account-search.ts'
import { readActor } from '../../../domain/records/read-links.ts'
import { useSetting } from '../../../services/stored/index.ts'
import { network } from '../../../sync/device-network.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Avatar } from '../../../ui/display/Avatar.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { useSettled } from '../../../ui/state/use-settled.ts'
import type { Authorizing } from './use-authorize.ts'

const MAX_SUGGESTIONS = 4

/** They come after the button, which must not move from under a thumb. */
function Suggestions({ typed, onPick }: { typed: string; onPick: (handle: string) => void }) {
  const { t } = useTranslation()
  const origin = useSetting('network')?.accountSearchUrl
  const text = useSettled(typed).trim().replace(/^@/, '')
  // An email address, a link or a DID is nothing to tell the search.
  const isWanted = !!origin && /^[^@/:]{2,64}$/.test(text)
  const { data: found } = useQuery({
    queryKey: ['accounts', origin, text],
    queryFn: () => searchAccounts({ origin: origin ?? '', fetch: network.index.fetch }, text, MAX_SUGGESTIONS),
    enabled: isWanted,
    placeholderData: keepPreviousData,
    retry: false,
  })
  if (!isWanted || !found?.length) return null
  return (
    <section aria-label={t('common.suggestions')}>
      <Rows>
        {found.map(({ handle, displayName }) => (
          <Row
            key={handle}
            picture={<Avatar seed={handle} name={displayName ?? handle} />}
            label={displayName ?? `@${handle}`}
            detail={displayName && `@${handle}`}
            onClick={() => onPick(handle)}
          />
        ))}
      </Rows>
    </section>
  )
}

interface HandleFormProps {
  authorizing: Authorizing
  /** Whom the field names until it is changed. */
  expected?: string
  isMain?: boolean
}

export function HandleForm({ authorizing, expected = '', isMain }: HandleFormProps) {
  const { t } = useTranslation()
  const { start, reset, attempt, failure, isBusy } = authorizing
  const [edited, setTyped] = useState<string>()
  const [unreadable, setUnreadable] = useState(false)
  const typed = edited ?? expected
  const actor = attempt && 'actor' in attempt ? attempt.actor : undefined
  const submit = (text: string) => {
    const meant = readActor(text)
    setTyped(text)
    setUnreadable(!meant)
    if (meant) start({ actor: meant })
  }
  const misread = /\S@/.test(typed.trim()) ? t('signIn.error.email') : t('signIn.error.notAHandle')
  return (
    <Form onSubmit={() => submit(typed)}>
      <TextField
        label={t('signIn.handle')}
        hint={t('signIn.handleHint')}
        error={unreadable ? misread : actor && failure && t(`signIn.error.${failure}`, { actor })}
        placeholder={t('signIn.handleExample')}
        value={typed}
        onChange={(text) => {
          setTyped(text)
          setUnreadable(false)
          reset()
        }}
        name="handle"
        autoComplete="username"
        autoCapitalize="none"
        autoCorrect="off"
        spellCheck={false}
        inputMode="url"
      />
      <Button type="submit" tone={isMain ? 'primary' : 'plain'} disabled={isBusy}>
        {isBusy && actor ? t('signIn.busy') : t('signIn.submit')}
      </Button>
      <Suggestions typed={edited ?? ''} onPick={submit} />
    </Form>
  )
}
