import { KeyRound, Lock, RotateCw, UsersRound } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Link, useLocation } from 'react-router'
import type { JsonObject } from '../../core/json.ts'
import { profilePath } from '../../core/records/paths.ts'
import { keyInLink } from '../../core/sealed/invitation.ts'
import { SEALED_VERSION } from '../../core/sealed/seal.ts'
import { Button, ButtonLink } from '../../ui/Button.tsx'
import { TextField } from '../../ui/Field.tsx'
import { Form } from '../../ui/Form.tsx'
import { Card, useTitle } from '../../ui/Page.tsx'
import { Empty } from '../../ui/States.tsx'
import { reportFailure } from '../../ui/toast.ts'
import { usePerson } from '../people/index.ts'
import { useAccount, useSignIn } from '../session/index.ts'
import { acceptKey } from './invitation.ts'

/** For a link that opened in a browser, and not in the installed app. It stays on show only if the key does not fit. */
export function PasteInvitation({ host }: { host: string }) {
  const { t } = useTranslation()
  const [typed, setTyped] = useState('')
  const [flaw, setFlaw] = useState<'noKey' | 'wrongKey'>()
  const open = () => {
    const key = keyInLink(typed)
    if (key) acceptKey(host, key).then(() => setFlaw('wrongKey'), reportFailure)
    else setFlaw('noKey')
  }
  return (
    <Form onSubmit={open}>
      <TextField
        label={t('sealed.link')}
        value={typed}
        onChange={setTyped}
        error={flaw && t(`sealed.${flaw}`)}
        inputMode="url"
        autoCapitalize="none"
        autoComplete="off"
        spellCheck={false}
      />
      <Button type="submit" tone="primary" icon={KeyRound}>
        {t('sealed.open')}
      </Button>
    </Form>
  )
}

/** Stands for a sealed event that this device has never been able to read. */
export function Locked({ host, envelope, onRetry }: { host: string; envelope: JsonObject; onRetry: () => void }) {
  const { t } = useTranslation()
  const account = useAccount()
  const signIn = useSignIn()
  const { name } = usePerson(host)
  const { hash } = useLocation()
  const audience = envelope.audience === 'followers' ? 'followers' : 'link'
  const title = t(`sealed.locked.${audience}`)
  useTitle(title)
  if (Number(envelope.version) > SEALED_VERSION)
    return <Empty heading="h1" icon={Lock} title={title} text={t('sealed.newer')} />
  if (audience === 'followers') {
    return (
      <Empty
        heading="h1"
        icon={UsersRound}
        title={title}
        text={t(account ? 'sealed.notAFollower' : 'sealed.signInAsFollower', { name })}
      >
        <Button tone="primary" icon={account ? RotateCw : undefined} onClick={account ? onRetry : () => signIn()}>
          {t(account ? 'common.retry' : 'signIn.submit')}
        </Button>
        <ButtonLink to={profilePath(host)}>{name}</ButtonLink>
      </Empty>
    )
  }
  const reason = hash.includes('key')
    ? keyInLink(hash)
      ? 'wrongKey'
      : 'noKey'
    : account === host
      ? 'ownElsewhere'
      : 'askForLink'
  return (
    <>
      <Empty heading="h1" icon={Lock} title={title} text={t(`sealed.${reason}`, { name })} />
      <Card>
        <PasteInvitation host={host} />
        <Link to="/you/storage">{t('sealed.restore')}</Link>
      </Card>
    </>
  )
}
