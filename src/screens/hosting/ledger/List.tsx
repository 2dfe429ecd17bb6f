import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query'
import { Fragment, type ReactNode, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { IssuerAction, IssuerOutputs } from '../../../atproto/api/box-office.ts'
import type { Listing } from '../../../atproto/api/issuer-admin.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { useSettled } from '../../../ui/state/use-settled.ts'
import styles from './Ledger.module.css'
import { ADMIN_DATA, useAdminClient } from './use-admin.ts'

type ListAction = Extract<IssuerAction, `list${string}`>
type ItemOf<Action extends ListAction> = IssuerOutputs[Action]['items'][number]

/** One of the issuer's lists, with search and paging. */
export function List<Action extends ListAction>({
  action,
  filter,
  children,
}: {
  action: Action
  filter?: { onlyConcerns: boolean }
  children: (item: ItemOf<Action>) => ReactNode
}) {
  const { t } = useTranslation()
  const client = useAdminClient()
  const [typed, setTyped] = useState('')
  const q = useSettled(typed.trim()) || undefined
  const pages = useInfiniteQuery({
    queryKey: [ADMIN_DATA, client.eventUri, action, filter, q],
    queryFn: ({ pageParam }): Promise<Listing<ItemOf<Action>>> =>
      client.admin<ListAction>(action, { ...filter, q, cursor: pageParam || undefined }),
    initialPageParam: '',
    getNextPageParam: ({ cursor }) => cursor,
    placeholderData: keepPreviousData,
  })
  const items = pages.data?.pages.flatMap((page) => page.items) ?? []
  return (
    <>
      <TextField type="search" label={t('admin.search')} value={typed} onChange={setTyped} maxLength={60} />
      <ul>
        {items.map((item) => (
          <Fragment key={item.id}>{children(item)}</Fragment>
        ))}
      </ul>
      {!items.length && (
        <Awaiting query={pages}>
          <p className="muted">{t(q ? 'admin.noMatch' : 'admin.nothingYet')}</p>
        </Awaiting>
      )}
      {pages.hasNextPage && (
        <Button disabled={pages.isFetching} onClick={() => void pages.fetchNextPage()}>
          {t('common.showMore')}
        </Button>
      )}
    </>
  )
}

/** A line of a list. Facts that are absent are left out. */
export function Entry({
  title,
  facts,
  marks,
  children,
}: {
  title: string
  facts: (string | false | 0 | undefined)[]
  /** Pills that go beside the title. */
  marks?: ReactNode
  children?: ReactNode
}) {
  return (
    <li className={styles.entry}>
      <div>
        <div className={styles.title}>
          <strong dir="auto">{title}</strong>
          {marks}
        </div>
        <p>{facts.filter(Boolean).join(' · ')}</p>
      </div>
      {children}
    </li>
  )
}

export const accountName = ({ did, handle }: { did?: string; handle?: string }): string =>
  handle ? `@${handle}` : (did ?? '')
