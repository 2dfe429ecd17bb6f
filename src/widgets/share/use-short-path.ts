import { byHandle } from '../../domain/records/paths.ts'
import { usePerson } from '../people/index.ts'

/** A page of `did`'s, by their handle if they have one. An invitation must outlast a handle, so it stays as it is. */
export function useShortPath(did: string): (path: string) => string {
  const { handle } = usePerson(did)
  return (path) => (path.includes('#') ? path : byHandle(path, handle))
}
