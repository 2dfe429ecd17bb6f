import {
  Bell,
  CloudUpload,
  HardDrive,
  LogIn,
  LogOut,
  Megaphone,
  Pencil,
  Ticket,
  UserRound,
  UserRoundPlus,
} from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { PUSH_SETTINGS_PATH } from '../../../domain/notices/places.ts'
import { profilePath } from '../../../domain/records/paths.ts'
import { chooseLanguage, LANGUAGES } from '../../../services/language/index.ts'
import { useAccount, useSignIn } from '../../../services/session/index.ts'
import { useSetting, useStored } from '../../../services/stored/index.ts'
import { accountsOn } from '../../../store/account/account-summary.ts'
import { switchAccount } from '../../../store/account/accounts.ts'
import { device } from '../../../store/device.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { Page, Section } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Empty } from '../../../ui/layout/States.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { OtherCalendars } from '../../../widgets/export/index.ts'
import { InstallCard } from '../../../widgets/install/index.ts'
import { useAdminCheck } from '../../../widgets/issuer/index.ts'
import { PersonHeader, PersonRow, usePerson, useSocialGraph } from '../../../widgets/people/index.ts'
import { OUTBOX_PATH, SyncPill, useOutbox } from '../../../widgets/sync-status/index.ts'
import { SignOutSheet } from './SignOutSheet.tsx'

const PAGE = 5

function LanguageChoice() {
  const { t } = useTranslation()
  const stored = useSetting('language')
  return (
    <Section title={t('you.language')}>
      <Choice
        look="segments"
        label={t('you.language')}
        value={stored ?? ''}
        options={[
          { value: '', label: t('you.automatic') },
          ...LANGUAGES.map(({ code, name }) => ({ value: code, label: name })),
        ]}
        onChange={(code) => void chooseLanguage(code || undefined).catch(reportFailure)}
      />
    </Section>
  )
}

function HiddenPeople({ how }: { how: 'muted' | 'blocked' }) {
  const { t } = useTranslation()
  const dids = [...(useSocialGraph()?.[how] ?? [])]
  const [limit, setLimit] = useState(PAGE)
  if (!dids.length) return null
  return (
    <Section title={t(`you.${how}`)}>
      <Rows>
        {dids.slice(0, limit).map((did) => (
          <PersonRow key={did} did={did} />
        ))}
      </Rows>
      {dids.length > limit && <Button onClick={() => setLimit(limit + PAGE)}>{t('common.showMore')}</Button>}
    </Section>
  )
}

function AddName({ account }: { account: string }) {
  const { t } = useTranslation()
  const { fetchedAt, displayName } = usePerson(account)
  if (!fetchedAt || displayName) return null
  return <Row icon={Pencil} label={t('naming.add')} detail={t('naming.addHint')} to="/you/name" />
}

function Accounts({ account }: { account: string }) {
  const { t } = useTranslation()
  const signIn = useSignIn()
  const others = useStored(accountsOn)?.filter(({ did }) => did !== account) ?? []
  const [leaving, setLeaving] = useState(false)
  return (
    <Section title={t('you.accounts')}>
      <Rows>
        {others.map(({ did, unsent }) => (
          <PersonRow
            key={did}
            did={did}
            note={unsent ? t('sync.waiting', { count: unsent }) : undefined}
            onClick={() => void switchAccount(device, did).catch(reportFailure)}
          />
        ))}
        <Row icon={UserRoundPlus} label={t('you.addAccount')} onClick={() => signIn()} />
        <Row icon={LogOut} label={t('signOut.action')} onClick={() => setLeaving(true)} danger />
      </Rows>
      {leaving && <SignOutSheet account={account} next={others[0]?.did} onClose={() => setLeaving(false)} />}
    </Section>
  )
}

export function YouPage() {
  const { t } = useTranslation()
  const account = useAccount()
  const signIn = useSignIn()
  const isAdmin = useAdminCheck().data
  const count = useOutbox()?.intents.length ?? 0
  return (
    <Page title={t('nav.you')} aside={<SyncPill />}>
      {account ? (
        <>
          <PersonHeader did={account} heading="h2" />
          <Rows>
            <AddName account={account} />
            <Row icon={Megaphone} label={t('hosting.title')} detail={t('hosting.summary')} to="/hosting" />
            <Row icon={UserRound} label={t('you.profile')} to={profilePath(account)} />
            <Row icon={Bell} label={t('push.title')} to={PUSH_SETTINGS_PATH} />
            <Row icon={CloudUpload} label={t('outbox.title')} detail={t('sync.waiting', { count })} to={OUTBOX_PATH} />
          </Rows>
        </>
      ) : (
        <Empty icon={UserRound} title={t('you.signedOut.title')} text={t('you.signedOut.text')}>
          <Button tone="primary" icon={LogIn} onClick={() => signIn()}>
            {t('signIn.submit')}
          </Button>
        </Empty>
      )}
      <OtherCalendars />
      <Rows>
        <Row icon={HardDrive} label={t('storage.title')} detail={t('storage.summary')} to="/you/storage" />
        {isAdmin && <Row icon={Ticket} label={t('admin.title')} to="/admin" />}
      </Rows>
      <InstallCard />
      <LanguageChoice />
      <HiddenPeople how="muted" />
      <HiddenPeople how="blocked" />
      {account && <Accounts account={account} />}
    </Page>
  )
}
