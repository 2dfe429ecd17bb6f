import { useMutation, useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { TOPICS, type Topic } from '../../../domain/notices/notice.ts'
import { sameJson } from '../../../lib/json.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import { chooseTopics, pushChoiceOf } from '../../../store/inbox/push-choices.ts'
import { network } from '../../../sync/device-network.ts'
import { pagePushManager } from '../../../sync/notices/push-manager.ts'
import { settlePush } from '../../../sync/notices/push.ts'

/** Null where this browser has no push. */
export const usePushManager = (): PushManager | null | undefined =>
  useQuery({
    queryKey: ['push manager'],
    queryFn: async () => (await pagePushManager()) ?? null,
    networkMode: 'always',
    staleTime: 0,
    structuralSharing: false,
  }).data

/** An account's topics on this device, and the way to change them. Undefined until they have been read. */
export function usePushTopics(account: string, manager: PushManager) {
  const choice = useStored(pushChoiceOf, account)
  const [permission, setPermission] = useState(Notification.permission)
  const { mutate, error } = useMutation({
    mutationFn: async (choose: (topics: Topic[]) => Topic[]) => {
      await chooseTopics(device, account, choose)
      await settlePush(network, manager)
    },
  })
  if (!choice) return undefined
  return {
    topics: permission === 'granted' ? choice.topics : [],
    isBlocked: permission === 'denied',
    isSettled: sameJson(choice.topics, choice.registered?.topics ?? []),
    error,
    retry: () => mutate((held) => held),
    turn: async (changed: readonly Topic[], on: boolean) => {
      // Safari asks only in direct answer to a tap.
      const answer = await Notification.requestPermission()
      setPermission(answer)
      if (answer === 'granted')
        mutate((held) => TOPICS.filter((topic) => (changed.includes(topic) ? on : held.includes(topic))))
    },
  }
}

export type PushTopics = NonNullable<ReturnType<typeof usePushTopics>>
