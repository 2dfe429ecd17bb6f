import { onlineManager, QueryCache, QueryClient } from '@tanstack/react-query'
import { isBusy, MAX_WAITS, waitAfter } from '../../lib/busy.ts'
import { logged } from '../../lib/error-log.ts'
import { SECOND } from '../../lib/time/instants.ts'

// The library assumes a signal until it hears otherwise.
onlineManager.setOnline(navigator.onLine)

/** Runs the remote look-ups. The calendar reads only the device, so this is not in the first script. */
export const queries = new QueryClient({
  queryCache: new QueryCache({ onError: logged('look something up') }),
  defaultOptions: {
    queries: {
      retry: (failures, error) => failures < (isBusy(error) ? MAX_WAITS : 1),
      retryDelay: (_, error) => waitAfter(error) ?? SECOND,
      staleTime: 10 * SECOND,
    },
    // What a person asks for is done on the device, or fails at once. It does not wait for a signal.
    mutations: { networkMode: 'always' },
  },
})

// Otherwise it hears of the signal only while a provider is on show, and the calendar has none.
queries.mount()
