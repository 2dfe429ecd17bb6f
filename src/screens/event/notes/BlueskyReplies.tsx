import { ExternalLink } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { postLink } from '../../../domain/social/bluesky-post.ts'
import { useStored } from '../../../services/stored/index.ts'
import { repliesTo } from '../../../store/note/bluesky.ts'
import { refreshReplies } from '../../../sync/catch-up/refresh-notes.ts'
import { network } from '../../../sync/device-network.ts'
import { Actions, Button, ButtonLink, outward } from '../../../ui/controls/Button.tsx'
import { Avatar } from '../../../ui/display/Avatar.tsx'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { Byline } from './Byline.tsx'
import { NoteText } from './NoteText.tsx'
import styles from './Notes.module.css'
const PAGE = 20

/** The replies to a host's post about the event, which are atmo.rsvp's comments on it. */
export function BlueskyReplies({ post, viewer }: { post: string; viewer: string }) {
  const { t } = useTranslation()
  const replies = useStored(repliesTo, post, viewer) ?? []
  const [limit, setLimit] = useState(PAGE)
  useRefresh(['replies', post], () => refreshReplies(network, post))
  return (
    <>
      <h3>{t('notes.bluesky.title')}</h3>
      {replies.length > 0 && (
        <ul className={styles.list}>
          {replies.slice(0, limit).map(({ uri, author: { did, handle, displayName }, text, facets, at, under }) => {
            const name = displayName ?? handle ?? t('people.someone')
            return (
              <li key={uri} className={styles.note} data-nested={under.length > 0 || undefined}>
                <Avatar seed={did} name={name} size="small" />
                <div>
                  <Byline did={did} name={name} at={at} />
                  <NoteText record={{ text, facets }} />
                </div>
              </li>
            )
          })}
        </ul>
      )}
      <Actions>
        {replies.length > limit && <Button onClick={() => setLimit(limit + PAGE)}>{t('common.showMore')}</Button>}
        <ButtonLink icon={ExternalLink} to={postLink(post)} {...outward}>
          {t('notes.bluesky.reply')}
        </ButtonLink>
      </Actions>
    </>
  )
}
