import { useQuery } from '@tanstack/react-query'
import { Mail } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { isPlcDid } from '../../../atproto/identity/evidence.ts'
import { IDENTITY_SCOPE } from '../../../atproto/identity/oauth-metadata.ts'
import { didWebMethod } from '../../../atproto/identity/publish-key.ts'
import { useSignIn } from '../../../services/session/index.ts'
import { useSetting } from '../../../services/stored/index.ts'
import { network } from '../../../sync/device-network.ts'
import { Button, ButtonLink, outward } from '../../../ui/controls/Button.tsx'
import { TextArea, TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { ErrorNotice } from '../../../ui/display/Pill.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { explainFailure } from '../../../widgets/verdict/index.ts'

// These need the OAuth library, which the door and the awarding screens can do without.
export const keySetup = () => import('../../../sync/signatures/key-setup.ts')
const mayChangeIdentity = async (account: string) =>
  (await import('../../../sync/session/oauth.ts')).hasScope(network, account, IDENTITY_SCOPE)

interface SetupProps {
  account: string
  /** The published key that the person has agreed to retire. */
  replaces?: string
}

function EmailedCode({ account, replaces }: SetupProps) {
  const { t } = useTranslation()
  const { handle = '' } = usePerson(account)
  const mailboxUrl = useSetting('network')?.mailboxUrl
  const [code, setCode] = useState('')
  const asking = useAttempt({ mutationFn: async () => (await keySetup()).askForCode(network, account, replaces) })
  const publishing = useAttempt({
    mutationFn: async () => (await keySetup()).publishWithCode(network, account, replaces, code),
  })
  return (
    <>
      <h2>{t('key.code.title')}</h2>
      <p className="muted">{t(asking.isSuccess ? 'key.code.sent' : 'key.code.text')}</p>
      {asking.error && <ErrorNotice title={explainFailure(asking.error)} />}
      <Button
        tone={asking.isSuccess ? 'plain' : 'primary'}
        icon={Mail}
        disabled={asking.isPending}
        onClick={() => asking.mutate()}
      >
        {t(asking.isSuccess ? 'key.code.again' : 'key.code.send')}
      </Button>
      {asking.isSuccess && mailboxUrl && (
        <ButtonLink tone="quiet" to={`${mailboxUrl}?${new URLSearchParams({ handle }).toString()}`} {...outward}>
          {t('key.code.mailbox')}
        </ButtonLink>
      )}
      {/* Always there, since a phone may reload the app while its owner is reading the email. */}
      <Form onSubmit={publishing.mutate}>
        <TextField
          label={t('key.code.label')}
          value={code}
          onChange={setCode}
          autoComplete="one-time-code"
          error={publishing.error ? explainFailure(publishing.error) : undefined}
        />
        <Button
          type="submit"
          tone={asking.isSuccess ? 'primary' : 'plain'}
          disabled={!code.trim() || publishing.isPending}
        >
          {t('key.code.publish')}
        </Button>
      </Form>
    </>
  )
}

function PlcSetup(props: SetupProps) {
  const { t } = useTranslation()
  const { account } = props
  const { handle } = usePerson(account)
  const signIn = useSignIn()
  const allowed = useQuery({ queryKey: ['identity scope', account], queryFn: () => mayChangeIdentity(account) })
  if (allowed.data) return <EmailedCode {...props} />
  return (
    <Awaiting query={allowed}>
      <h2>{t('key.permission.title')}</h2>
      <p className="muted">{t('key.permission.text')}</p>
      <Button tone="primary" onClick={() => signIn({ forKey: true }, { actor: handle ?? account })}>
        {t('key.permission.action')}
      </Button>
    </Awaiting>
  )
}

function WebSetup({ account }: SetupProps) {
  const { t } = useTranslation()
  const { data: key } = useQuery({
    queryKey: ['unpublished key', account],
    queryFn: async () => (await (await keySetup()).unpublishedKey(network, account)).did,
  })
  const checking = useAttempt({ mutationFn: async () => (await keySetup()).refreshPublishedKey(network, account) })
  const outcome = checking.error ? explainFailure(checking.error) : checking.isSuccess ? t('key.web.notYet') : undefined
  return (
    <>
      <TextArea
        readOnly
        label={t('key.web.label')}
        hint={t('key.web.hint')}
        error={outcome}
        value={key ? JSON.stringify(didWebMethod(account, key), null, 2) : ''}
        onChange={() => undefined}
      />
      <Button tone="primary" onClick={() => checking.mutate()}>
        {t('key.web.check')}
      </Button>
    </>
  )
}

/** Makes a key on this device and has the account publish it. */
export const KeySetup = (props: SetupProps) =>
  isPlcDid(props.account) ? <PlcSetup {...props} /> : <WebSetup {...props} />
