import { type MutateOptions, useMutation, type UseMutationOptions, useQueryClient } from '@tanstack/react-query'
import { useId } from 'react'
import { sameJson } from '../../lib/json.ts'

/**
 * `useMutation` that will not start what is already under way. `isPending` reaches the screen a moment late, so a
 * disabled button does not stop a second press that comes at once.
 */
export function useAttempt<Result, Input = void>(
  options: Omit<UseMutationOptions<Result, Error, Input>, 'mutationKey'>,
) {
  const queries = useQueryClient()
  const mutationKey = [useId()]
  const mutation = useMutation({ ...options, mutationKey })
  const mutate = (input: Input, callbacks?: MutateOptions<Result, Error, Input>) => {
    if (!queries.isMutating({ mutationKey, predicate: ({ state }) => sameJson(state.variables, input) }))
      mutation.mutate(input, callbacks)
  }
  return { ...mutation, mutate }
}
