import { useEffect } from 'react'
import { useTranslation } from 'react-i18next'
import { logged } from '../../lib/error-log.ts'
import { useStored } from '../../services/stored/index.ts'
import type { PersonRow } from '../../store/engine/rows.ts'
import { findPerson } from '../../store/people/people.ts'
import { useOnline } from '../../ui/browser/environment.ts'

export interface NamedPerson extends PersonRow {
  /** Always something to call them by. */
  name: string
  /** "@handle", if they have one. */
  mention?: string
}

/** Someone as the device knows them. A stranger, such as a guest who arrived by the stream, is looked up. */
export function usePerson(did: string): NamedPerson {
  const { t } = useTranslation()
  const person = useStored(findPerson, did)
  const online = useOnline()
  const isStranger = !!did && person !== undefined && !person?.fetchedAt && !person?.displayName
  useEffect(() => {
    if (!isStranger || !online) return
    // Loaded when wanted, since the calendar's first script shows faces. If it fails, they stay nameless.
    import('./look-up-stranger.ts').then(({ lookUpStranger }) => lookUpStranger(did)).catch(logged('look up a person'))
  }, [did, isStranger, online])
  const name = person?.displayName ?? person?.handle ?? (person === undefined ? '…' : t('people.someone'))
  return { did, ...person, name, mention: person?.handle && `@${person.handle}` }
}
