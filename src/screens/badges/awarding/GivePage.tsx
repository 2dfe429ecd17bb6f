import { Gift, KeyRound, Plus } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { SignedIn } from '../../../services/session/index.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Empty } from '../../../ui/layout/States.tsx'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { RetiredKeyNotice } from '../signing-key/index.ts'
import { BadgeArt } from '../wallet/index.ts'
import { BadgeSheet } from './BadgeSheet.tsx'
import { badgeAdminPath, useOwnBadges } from './own-badges.ts'

function OwnBadges({ account }: { account: string }) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const badges = useOwnBadges(account)
  const [creating, setCreating] = useState(false)
  return (
    <>
      <RetiredKeyNotice account={account} />
      {badges?.length === 0 && <Empty icon={Gift} title={t('awarding.empty.title')} text={t('awarding.empty.text')} />}
      <Rows>
        {badges?.map((badge) => (
          <Row
            key={badge.uri}
            picture={<BadgeArt uri={badge.uri} definition={badge} size="small" />}
            label={badge.name}
            to={badgeAdminPath(badge.uri)}
          />
        ))}
      </Rows>
      <Button tone="primary" icon={Plus} onClick={() => setCreating(true)}>
        {t('awarding.new')}
      </Button>
      <Rows>
        <Row icon={KeyRound} label={t('key.title')} detail={t('key.summary')} to="/badges/key" />
      </Rows>
      {creating && (
        <BadgeSheet
          account={account}
          onSaved={(uri) => void navigate(badgeAdminPath(uri))}
          onClose={() => setCreating(false)}
        />
      )}
    </>
  )
}

export function GivePage() {
  const { t } = useTranslation()
  return (
    <Page title={t('awarding.title')} back="/badges" aside={<SyncPill />}>
      <SignedIn>{(account) => <OwnBadges account={account} />}</SignedIn>
    </Page>
  )
}
