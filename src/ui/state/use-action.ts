import { useMutation } from '@tanstack/react-query'
import { reportFailure } from '../layout/toast.ts'

/** Something a person asks for that takes a while, and whose failure needs no words of its own. */
export const useAction = <Result, Input = void>(
  run: (input: Input) => Promise<Result>,
  onSuccess?: (result: Result) => unknown,
) => useMutation({ mutationFn: run, onSuccess, onError: reportFailure })
