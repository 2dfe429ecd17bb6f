import { Fragment } from 'react'
import { useTranslation } from 'react-i18next'
import { useParams } from 'react-router'
import { ChipLink } from '../../../ui/controls/Chip.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { NotFound } from '../../../ui/layout/NotFound.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { Refusal, useAdminCheck, useIssuerClient } from '../../../widgets/issuer/index.ts'
import styles from './Admin.module.css'
import { Codes } from './Codes.tsx'
import { Overview } from './Overview.tsx'
import { Data, Denylist } from './People.tsx'
import { Claims, Events, Identities, Signed } from './Records.tsx'
import { Rules } from './Rules.tsx'
import { Tickets } from './Tickets.tsx'
import { AdminClient } from './use-admin.ts'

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

/** The issuer's admin pages. To anyone else they are a page that does not exist. */
export function AdminPage() {
  const { t } = useTranslation()
  const { section = 'overview' } = useParams()
  const client = useIssuerClient()
  const check = useAdminCheck()
  const shown = SECTIONS.find(({ name }) => name === section)
  if (check.data === false || !shown) return <NotFound />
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
  return (
    <Page title={t('admin.title')} back="/you">
      <nav className={styles.sections} aria-label={t('admin.title')}>
        {SECTIONS.map(({ name }) => (
          <ChipLink key={name} to={name === 'overview' ? '/admin' : `/admin/${name}`} end replace>
            {t(`admin.section.${name}`)}
          </ChipLink>
        ))}
      </nav>
      <AdminClient value={client}>
        <Fragment key={section}>{shown.content}</Fragment>
      </AdminClient>
    </Page>
  )
}
