import { useInfiniteQuery } from '@tanstack/react-query'
import { UserPlus, X } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { getCollectionFollowers } from '../../../atproto/api/index-api.ts'
import { COLLECTION_LIMITS } from '../../../domain/collection/collection.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { agreedOrganisers, type ShownCollection } from '../../../store/collection/collections.ts'
import { setListed } from '../../../store/collection/commands.ts'
import { device } from '../../../store/device.ts'
import { rememberPeople } from '../../../store/people/remember-people.ts'
import { hides } from '../../../store/people/social-graph.ts'
import { network } from '../../../sync/device-network.ts'
import { Button, IconButton } from '../../../ui/controls/Button.tsx'
import { Notice, Pill } from '../../../ui/display/Pill.tsx'
import { Disclosure, Section } from '../../../ui/layout/Page.tsx'
import { Rows } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { AddByHandle, Faces, PersonLine, PersonRow, usePerson, useSocialGraph } from '../../../widgets/people/index.ts'

/** How many follow a group, and who. */
export function Followers({ uri, isFollowing }: { uri: string; isFollowing: boolean }) {
  const { t } = useTranslation()
  const graph = useSocialGraph()
  const [open, setOpen] = useState(false)
  const { data, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: ['group followers', uri],
    queryFn: async ({ pageParam }) => {
      const page = await getCollectionFollowers(network.index, uri, pageParam)
      await rememberPeople(device, page.followers)
      return page
    },
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ cursor }) => cursor,
  })
  const account = useAccount() ?? ''
  const listed = data?.pages.flatMap(({ followers }) => followers.map(({ did }) => did)) ?? []
  // The viewer's own follow shows before the index has heard of it.
  const dids = hasNextPage ? listed : [...(isFollowing ? [account] : []), ...listed.filter((did) => did !== account)]
  const count = hasNextPage ? (data?.pages[0]?.count ?? 0) : dids.length
  if (!data || !count) return null
  const shown = dids.filter((did) => !hides(graph, did))
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Faces dids={shown} most={5} />
        {t('groups.followers', { count })}
      </button>
      {open && (
        <Sheet title={t('groups.followers', { count })} onClose={() => setOpen(false)}>
          <Rows>
            {shown.map((did) => (
              <PersonRow key={did} did={did} />
            ))}
          </Rows>
          {hasNextPage && <Button onClick={() => void fetchNextPage()}>{t('common.showMore')}</Button>}
        </Sheet>
      )}
    </>
  )
}

/** For someone who is named as an organiser and has yet to agree. */
export function NamedYou({ group: { uri, organisers } }: { group: ShownCollection }) {
  const { t } = useTranslation()
  const agreed = useStored(agreedOrganisers, uri, organisers)
  const account = useAccount() ?? ''
  if (!agreed || !organisers.includes(account) || agreed.includes(account)) return null
  return <Notice icon={UserPlus} title={t('groups.namedYou')} />
}

export function Organisers({ group: { uri, curator, organisers } }: { group: ShownCollection }) {
  const { t } = useTranslation()
  const agreed = useStored(agreedOrganisers, uri, organisers)
  if (!agreed?.length) return null
  return (
    <Section title={t('groups.organisers')}>
      <Rows>
        {[...new Set([curator, ...agreed])].map((did) => (
          <PersonRow key={did} did={did} />
        ))}
      </Rows>
    </Section>
  )
}

function OrganiserLine({ did, hasAgreed, onRemove }: { did: string; hasAgreed: boolean; onRemove: () => void }) {
  const { t } = useTranslation()
  const { name } = usePerson(did)
  return (
    <PersonLine did={did} marks={!hasAgreed && <Pill>{t('invite.invited')}</Pill>}>
      <IconButton icon={X} label={t('coHosts.remove', { name })} onClick={onRemove} />
    </PersonLine>
  )
}

export function EditOrganisers({ group: { uri, curator, organisers } }: { group: ShownCollection }) {
  const { t } = useTranslation()
  const agreed = useStored(agreedOrganisers, uri, organisers) ?? []
  const set = (did: string, on: boolean) => setListed(device, uri, 'organisers', did, on, Date.now())
  return (
    <Disclosure title={t('groups.organisers')}>
      <ul>
        {organisers.map((did) => (
          <OrganiserLine
            key={did}
            did={did}
            hasAgreed={agreed.includes(did)}
            onRemove={() => void set(did, false).catch(reportFailure)}
          />
        ))}
      </ul>
      {organisers.length < COLLECTION_LIMITS.organisers && (
        <AddByHandle
          label={t('groups.organiserHandle')}
          hint={t('groups.organiserHint')}
          action={t('groups.addOrganiser')}
          tone="plain"
          onFound={([did]) => (did === curator ? undefined : set(did, true))}
        />
      )}
    </Disclosure>
  )
}
