import { useMutation } from '@tanstack/react-query'
import { CircleAlert, CloudOff, Hourglass } from 'lucide-react'
import { useEffect, useEffectEvent, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useLocation } from 'react-router'
import { readActor } from '../../../domain/records/paths.ts'
import { isBusy, MAX_WAITS, waitAfter } from '../../../lib/busy.ts'
import type { SignInState } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { leaveFor } from '../../../services/updates/index.ts'
import { findPerson } from '../../../store/people/people.ts'
import { network } from '../../../sync/device-network.ts'
import { authorizationUrl, SignInError, type SignInFailure } from '../../../sync/session/sign-in.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { WrongClock } from '../../../widgets/clock/index.ts'
import { NewAccountHelp, SuggestedAccounts } from './AccountHelp.tsx'

/** The callback page sends people back here with what went wrong. */
export type ReturnedState = SignInState & { failure?: SignInFailure }

export function SignInPage() {
  const { t, i18n } = useTranslation()
  const online = useOnline()
  const {
    afterSignIn = { returnTo: '/' },
    actor: expected = '',
    renews,
    failure,
  } = (useLocation().state ?? {}) as ReturnedState
  const known = useStored(findPerson, expected)
  const [edited, setTyped] = useState<string>()
  const typed = edited ?? known?.handle ?? expected
  const [unreadable, setUnreadable] = useState(false)

  const { mutate, reset, error, failureReason, variables, isPending, isSuccess } = useMutation({
    mutationFn: (actor: string) => authorizationUrl(network, actor, afterSignIn, i18n.language),
    retry: (failures, cause) => isBusy(cause) && failures < MAX_WAITS,
    retryDelay: (_, cause) => waitAfter(cause) ?? 0,
  })

  // Only while this form is still on show, and so that Back, once signed in, does not return to it.
  const goToPds = (actor: string) => mutate(actor, { onSuccess: (url) => void leaveFor(url) })
  const renew = useEffectEvent(() => renews && edited === undefined && goToPds(expected))
  useEffect(() => {
    if (online) renew()
  }, [online])

  const start = (text: string) => {
    const actor = readActor(text)
    setTyped(text)
    setUnreadable(!actor)
    if (actor) goToPds(actor)
  }
  const misread = /\S@/.test(typed.trim()) ? t('signIn.error.email') : t('signIn.error.notAHandle')
  const reason = error instanceof SignInError ? error.reason : 'serverFailed'
  const refusal = error ? t(`signIn.error.${reason}`, { actor: variables }) : undefined
  const purpose = afterSignIn.answer
    ? 'answer'
    : afterSignIn.publish
      ? 'publish'
      : afterSignIn.forKey
        ? 'key'
        : renews
          ? 'again'
          : 'plain'
  const busy = isPending || isSuccess

  return (
    <Page title={t('signIn.title')} back={afterSignIn.returnTo} width="narrow">
      <p className="muted">{t(`signIn.purpose.${purpose}`)}</p>
      {failure && <Notice tone="warning" role="alert" icon={CircleAlert} title={t(`signIn.error.${failure}`)} />}
      {!online && <Notice tone="warning" role="status" icon={CloudOff} title={t('signIn.offline')} />}
      {isPending && isBusy(failureReason) && (
        <Notice tone="warning" role="status" icon={Hourglass} title={t('awaiting.busy.title')}>
          {t('awaiting.busy.text')}
        </Notice>
      )}
      <WrongClock />
      <Form onSubmit={() => start(typed)}>
        <TextField
          label={t('signIn.handle')}
          hint={t('signIn.handleHint')}
          error={unreadable ? misread : refusal}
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
        <Button type="submit" tone="primary" disabled={busy}>
          {busy ? t('signIn.busy') : t('signIn.submit')}
        </Button>
        {!afterSignIn.forKey && <small className="muted">{t('signIn.scope')}</small>}
      </Form>
      {!renews && <SuggestedAccounts onPick={start} />}
      {!renews && <NewAccountHelp />}
    </Page>
  )
}
