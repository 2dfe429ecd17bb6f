import type { ComponentProps } from 'react'
import { Avatar, AvatarStack } from '../../ui/display/Avatar.tsx'
import { usePerson } from './use-person.ts'

export function PersonAvatar({ did, size }: { did: string } & Pick<ComponentProps<typeof Avatar>, 'size'>) {
  const { name, avatar } = usePerson(did)
  return <Avatar seed={did} name={name} src={avatar} size={size} />
}

export function Faces({ dids, most = 3 }: { dids: string[]; most?: number }) {
  if (!dids.length) return null
  return (
    <AvatarStack>
      {dids.slice(0, most).map((did) => (
        <PersonAvatar key={did} did={did} size="small" />
      ))}
    </AvatarStack>
  )
}
