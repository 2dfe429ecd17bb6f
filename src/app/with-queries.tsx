import { QueryClientProvider } from '@tanstack/react-query'
import type { ComponentType } from 'react'
import { queries } from '../ui/state/queries.ts'

/** Lets a screen use `useQuery` and `useMutation`. */
export const withQueries = (Screen: ComponentType) => () => (
  <QueryClientProvider client={queries}>
    <Screen />
  </QueryClientProvider>
)
