import { useQuery } from '@tanstack/react-query'
import { BadgeCheck, KeyRound, TriangleAlert } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useLocation } from 'react-router'
import { SignedIn } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { signingKeysOf } from '../../../store/badge/signing-keys.ts'
import { network } from '../../../sync/device-network.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Card, Details, Page } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { InstallAdvice } from '../../../widgets/install/index.ts'
import { BackUp, Restore } from './Backup.tsx'
import { KeySetup, keySetup } from './KeySetup.tsx'
import { RetiredKeyNotice } from './RetiredKeyNotice.tsx'

function Key({ account }: { account: string }) {
  const { t } = useTranslation()
  const keys = useStored(signingKeysOf, account)
  const lookUp = useQuery({
    queryKey: ['published key', account],
    queryFn: async () => (await keySetup()).refreshPublishedKey(network, account),
  })
  // The very key that they agreed to retire, so that one published since is not replaced unseen.
  const [retiring, setRetiring] = useState<string>()
  if (!keys?.known) {
    return (
      <Awaiting query={lookUp}>
        <Loading />
      </Awaiting>
    )
  }
  const { published, current, hasRetired } = keys
  if (!published) {
    return (
      <>
        <RetiredKeyNotice account={account} linked={false} />
        <p>{t('key.intro')}</p>
        <Card>
          <KeySetup account={account} />
        </Card>
      </>
    )
  }
  return (
    <>
      {current ? (
        <Notice tone="good" role="status" icon={BadgeCheck} title={t('key.ready')} />
      ) : (
        !hasRetired && <Notice icon={KeyRound} title={t('key.elsewhere')} />
      )}
      <RetiredKeyNotice account={account} linked={false} />
      {current ? <BackUp key={published} row={current} /> : <Restore account={account} published={published} />}
      <Card>
        <Notice tone="warning" icon={TriangleAlert} title={t('key.rotate.title')}>
          {t('key.rotate.text')}
        </Notice>
        {retiring === published ? (
          <KeySetup account={account} replaces={retiring} />
        ) : (
          <Button tone="danger" onClick={() => setRetiring(published)}>
            {t('key.rotate.action')}
          </Button>
        )}
      </Card>
      <Details rows={[[t('verdict.evidence.key'), published]]} />
    </>
  )
}

export function KeyPage() {
  const { t } = useTranslation()
  const { pathname } = useLocation()
  return (
    <Page title={t('key.title')} back="/badges/give" width="narrow">
      <InstallAdvice reason="signingKey" path={pathname} />
      <SignedIn>{(account) => <Key account={account} />}</SignedIn>
    </Page>
  )
}
