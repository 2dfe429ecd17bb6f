import { Check, Plus, UserCheck, UserPlus } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { FOLLOW } from '../../domain/records/nsids.ts'
import { useAccount } from '../../services/session/index.ts'
import { hides } from '../../store/people/social-graph.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { Row } from '../../ui/layout/Rows.tsx'
import { usePerson, useSocialGraph } from '../people/index.ts'
import { useRelation } from './use-relation.ts'

/** Undefined where following makes no sense, or until that is known. */
function useFollowing(did: string) {
  const graph = useSocialGraph()
  const set = useRelation(FOLLOW, did)
  const isOwn = useAccount() === did
  const isOn = !!graph?.follows.has(did)
  return graph && !isOwn && !hides(graph, did) ? { isOn, toggle: () => set(!isOn) } : undefined
}

export function FollowButton({ did }: { did: string }) {
  const { t } = useTranslation()
  const following = useFollowing(did)
  if (!following) return null
  const { isOn, toggle } = following
  return (
    <Button tone={isOn ? 'plain' : 'primary'} icon={isOn ? Check : Plus} onClick={toggle}>
      {t(isOn ? 'social.following' : 'social.follow')}
    </Button>
  )
}

/** The same as a line in `Rows`, which names the person and says that a follow is public. */
export function FollowRow({ did }: { did: string }) {
  const { t } = useTranslation()
  const { name } = usePerson(did)
  const following = useFollowing(did)
  if (!following) return null
  const { isOn, toggle } = following
  return (
    <Row
      icon={isOn ? UserCheck : UserPlus}
      label={t(isOn ? 'social.followingName' : 'social.followName', { name })}
      detail={t(isOn ? 'social.tapToUnfollow' : 'social.isPublic')}
      onClick={toggle}
    />
  )
}
