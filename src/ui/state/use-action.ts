import { reportFailure } from '../layout/toast.ts'
import { useAttempt } from './use-attempt.ts'

/** Something a person asks for that takes a while, and whose failure needs no words of its own. */
export const useAction = <Result, Input = void>(
  run: (input: Input) => Promise<Result>,
  onSuccess?: (result: Result) => unknown,
) => useAttempt({ mutationFn: run, onSuccess, onError: reportFailure })
