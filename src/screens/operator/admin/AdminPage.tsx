import { ShieldQuestion } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useParams } from 'react-router'
import { useAccount, useSignIn } from '../../../services/session/index.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { NotFound } from '../../../ui/layout/NotFound.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { Refusal, useAdminCheck, useIssuerClient } from '../../../widgets/issuer/index.ts'
import { Codes, Data, Ledger, Rules, Tickets } from '../../hosting/ledger/index.ts'
import { Overview } from './Overview.tsx'
import { Denylist } from './People.tsx'
import { Claims, Events, Identities, Signed } from './Records.tsx'

const SECTIONS = [
  { name: 'overview', content: <Overview /> },
  { name: 'rules', content: <Rules /> },
  { name: 'tickets', content: <Tickets /> },
  { name: 'codes', content: <Codes /> },
  { name: 'events', content: <Events /> },
  { name: 'claims', content: <Claims /> },
  { name: 'rsvps', content: <Signed action="listRsvps" /> },
  { name: 'awards', content: <Signed action="listAwards" /> },
  { name: 'identities', content: <Identities /> },
  { name: 'denylist', content: <Denylist /> },
  { name: 'data', content: <Data /> },
] as const

function ForTheOperator() {
  const { t } = useTranslation()
  const [account, signIn] = [useAccount(), useSignIn()]
  return (
    <Page title={t('admin.title')} back="/you">
      <Empty icon={ShieldQuestion} title={t('admin.notYours.title')} text={t('admin.notYours.text')}>
        <Button tone="primary" onClick={() => signIn()}>
          {t(account ? 'admin.notYours.switch' : 'signIn.submit')}
        </Button>
        <ButtonLink to="/hosting">{t('hosting.title')}</ButtonLink>
      </Empty>
    </Page>
  )
}

/** The pages of whoever runs the server. */
export function AdminPage() {
  const { t } = useTranslation()
  const { section = 'overview' } = useParams()
  const client = useIssuerClient()
  const check = useAdminCheck()
  const shown = SECTIONS.find(({ name }) => name === section)
  if (!shown) return <NotFound />
  if (check.data === false) return <ForTheOperator />
  if (!check.data || !client) {
    return (
      <Page back="/you">
        <Refusal error={check.error} />
        <Awaiting query={check} heading="h1">
          <Loading />
        </Awaiting>
      </Page>
    )
  }
  const sections = SECTIONS.map(({ name }) => ({ name, label: t(`admin.section.${name}`) }))
  return (
    <Page title={t('admin.title')} back="/you">
      <Ledger client={client} label={t('admin.title')} path="/admin" sections={sections} current={section}>
        {shown.content}
      </Ledger>
    </Page>
  )
}
