import { Plus } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { COLLECTION } from '../../../domain/records/nsids.ts'
import { collectionPath } from '../../../domain/records/paths.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { followedCollections, type ShownCollection, sizeOf } from '../../../store/collection/collections.ts'
import { createCollection, type Naming } from '../../../store/collection/commands.ts'
import { device } from '../../../store/device.ts'
import { mirror } from '../../../sync/catch-up/reconcile.ts'
import { network } from '../../../sync/device-network.ts'
import { Section } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import styles from './Collections.module.css'
import { GroupPicture } from './GroupPicture.tsx'
import { NamingForm } from './NamingForm.tsx'
import { useCollectionsBy } from './use-collections.ts'

function CollectionRow({ collection, credited }: { collection: ShownCollection; credited?: boolean }) {
  const { t } = useTranslation()
  const { uri, name, curator } = collection
  const by = t('collections.by', { name: usePerson(curator).name })
  const size = t('collections.size', {
    count: useStored(sizeOf, collection, useAccount()) ?? collection.eventUris.length,
  })
  const picture = (
    <span className={styles.thumbnail}>
      <GroupPicture group={collection} />
    </span>
  )
  return <Row picture={picture} label={name} detail={credited ? `${by} · ${size}` : size} to={collectionPath(uri)} />
}

const rowsOf = (collections: ShownCollection[] = [], credited?: boolean) =>
  collections.map((collection) => <CollectionRow key={collection.uri} collection={collection} credited={credited} />)

/** For a profile. Nothing if they curate none. */
export function CollectionsBy({ did }: { did: string }) {
  const { t } = useTranslation()
  const collections = useCollectionsBy(did)
  useRefresh(['collections', did], () => mirror(network, did, [COLLECTION]))
  if (!collections?.length) return null
  return (
    <Section title={t('collections.title')}>
      <Rows>{rowsOf(collections)}</Rows>
    </Section>
  )
}

export function FollowedCollections({ account }: { account: string }) {
  const { t } = useTranslation()
  const collections = useStored(followedCollections, account)
  return (
    <Section title={t('collections.followed.title')}>
      {collections?.length === 0 && <p className="muted">{t('collections.followed.none')}</p>}
      <Rows>{rowsOf(collections, true)}</Rows>
    </Section>
  )
}

export function OwnCollections({ account }: { account: string }) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const collections = useCollectionsBy(account)
  const [creating, setCreating] = useState(false)
  const create = async (naming: Naming) =>
    navigate(collectionPath(await createCollection(device, account, naming, Date.now())))
  return (
    <Section title={t('collections.own')}>
      <Rows>
        {rowsOf(collections)}
        <Row icon={Plus} label={t('collections.new')} onClick={() => setCreating(true)} />
      </Rows>
      {creating && (
        <Sheet title={t('collections.new')} onClose={() => setCreating(false)}>
          <NamingForm onSave={create} />
        </Sheet>
      )}
    </Section>
  )
}
