import { useMutation } from '@tanstack/react-query'
import { useTranslation } from 'react-i18next'
import { isBusy, MAX_WAITS, waitAfter } from '../../../lib/busy.ts'
import { leaveFor } from '../../../services/updates/index.ts'
import type { PostSignInAction } from '../../../store/engine/rows.ts'
import { network } from '../../../sync/device-network.ts'
import { authorizationUrl, type Entrance, SignInError } from '../../../sync/session/sign-in.ts'

type Attempt = Entrance & Pick<PostSignInAction, 'signsUp'>

/** Sends the person to a PDS's own page. `how` says whether that takes this page's place in the history. */
export function useAuthorize(afterSignIn: PostSignInAction, how: 'replace' | 'assign') {
  const { i18n } = useTranslation()
  const { mutate, reset, error, failureReason, variables, isPending, isSuccess } = useMutation({
    mutationFn: ({ signsUp, ...entrance }: Attempt) =>
      authorizationUrl(network, entrance, { ...afterSignIn, signsUp }, i18n.language),
    retry: (failures, cause) => isBusy(cause) && failures < MAX_WAITS,
    retryDelay: (_, cause) => waitAfter(cause) ?? 0,
  })
  return {
    // Only while the form is still on show.
    start: (attempt: Attempt) => mutate(attempt, { onSuccess: (url) => void leaveFor(url, how) }),
    reset,
    attempt: variables,
    isBusy: isPending || isSuccess,
    isHeldUp: isPending && isBusy(failureReason),
    failure: error ? (error instanceof SignInError ? error.reason : 'serverFailed') : undefined,
  } as const
}

export type Authorizing = ReturnType<typeof useAuthorize>
