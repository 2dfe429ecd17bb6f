import { useQueryClient } from '@tanstack/react-query'
import { KeyRound, Lock, RotateCw, UsersRound } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { can } from '../../../domain/event/permissions.ts'
import { profilePath } from '../../../domain/records/paths.ts'
import { addressOf } from '../../../domain/records/uris.ts'
import { keyInLink } from '../../../domain/sealed/invitation.ts'
import { SEALED_VERSION } from '../../../domain/sealed/seal.ts'
import type { JsonObject } from '../../../lib/json.ts'
import { useAccount, useSignIn } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { hasSentFollow } from '../../../store/people/social-graph.ts'
import { lockedEnvelope } from '../../../store/sealed/locked.ts'
import { refreshEvent } from '../../../sync/catch-up/refresh-event.ts'
import { network } from '../../../sync/device-network.ts'
import { Actions, Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Card, useTitle } from '../../../ui/layout/Page.tsx'
import { Empty } from '../../../ui/layout/States.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { FollowButton } from '../../../widgets/social/index.ts'
import { DeleteLocked } from './DeleteLocked.tsx'
import { acceptKey, type LinkFlaw } from './invitation.ts'

/** For a link that opened in a browser, and not in the installed app. It stays on show only if the key does not fit. */
function PasteInvitation({ host }: { host: string }) {
  const { t } = useTranslation()
  const [typed, setTyped] = useState('')
  const [flaw, setFlaw] = useState<LinkFlaw>()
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

function FollowerActions({ host, eventUri }: { host: string; eventUri: string }) {
  const { t } = useTranslation()
  const account = useAccount()
  const signIn = useSignIn()
  const queries = useQueryClient()
  const retry = () => void queries.invalidateQueries({ queryKey: ['event', eventUri] })
  // The key can be had as soon as the follow has been sent.
  useRefresh(['followed event', eventUri, account], () => refreshEvent(network, eventUri), {
    enabled: !!useStored(hasSentFollow, account ?? '', host),
    gcTime: 0,
  })
  return (
    <>
      {account ? (
        <>
          <FollowButton did={host} />
          <Button icon={RotateCw} onClick={retry}>
            {t('common.retry')}
          </Button>
        </>
      ) : (
        <Button tone="primary" onClick={() => signIn()}>
          {t('signIn.submit')}
        </Button>
      )}
      <ButtonLink to={profilePath(host)}>{usePerson(host).name}</ButtonLink>
    </>
  )
}

/** The sealed record of an event, if none of the account's keys opens it. */
export function useLockedEnvelope(eventUri = ''): JsonObject | undefined {
  const account = useAccount()
  return useStored(lockedEnvelope, eventUri, account) ?? undefined
}

/** Why the event does not open, and so what would open it. */
function useReason(isMine: boolean, envelope: JsonObject, flaw?: LinkFlaw) {
  const account = useAccount()
  if (Number(envelope.version) > SEALED_VERSION) return 'newer'
  if (envelope.audience === 'followers') return account ? 'notAFollower' : 'signInAsFollower'
  return flaw ?? (isMine ? 'ownElsewhere' : 'askForLink')
}

/** Stands for a sealed event that the account cannot read on this device. */
export function Locked({ eventUri, envelope, flaw }: { eventUri: string; envelope: JsonObject; flaw?: LinkFlaw }) {
  const { t } = useTranslation()
  const host = addressOf(eventUri).repo
  const isMine = can(useAccount(), 'edit', { uri: eventUri })
  const text = t(`sealed.${useReason(isMine, envelope, flaw)}`, { name: usePerson(host).name })
  const forFollowers = envelope.audience === 'followers'
  const title = t(`sealed.locked.${forFollowers ? 'followers' : 'link'}`)
  useTitle(title)
  return (
    <>
      <Empty heading="h1" icon={forFollowers ? UsersRound : Lock} title={title} text={text}>
        {forFollowers && <FollowerActions host={host} eventUri={eventUri} />}
      </Empty>
      {!forFollowers && (
        <Card>
          <PasteInvitation host={host} />
          <Link to="/you/storage">{t('sealed.restore')}</Link>
        </Card>
      )}
      {isMine && <DeleteLocked eventUri={eventUri} />}
    </>
  )
}

/** Over the last version that the device could read. */
export function ShutOut({ shown: { uri, host, viewer } }: { shown: EventView }) {
  const { t } = useTranslation()
  const envelope = useLockedEnvelope(uri) ?? {}
  const reason = useReason(can(viewer, 'edit', { uri }), envelope)
  const { name } = usePerson(host)
  return (
    <Notice tone="warning" role="status" icon={Lock} title={t('sealed.shutOut.title')}>
      {t('sealed.shutOut.text')} {t(`sealed.${reason}`, { name })}
      {envelope.audience === 'followers' ? (
        <Actions>
          <FollowerActions host={host} eventUri={uri} />
        </Actions>
      ) : (
        <PasteInvitation host={host} />
      )}
    </Notice>
  )
}
