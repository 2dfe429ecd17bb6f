export const PROVIDERS = ['google', 'outlook'] as const
export type Provider = (typeof PROVIDERS)[number]

/** What a device needs to reach a provider. None of it is secret. */
export interface ProviderSettings {
  clientId: string
  /** Where `/auth`, or `/authorize` and `/token`, are. */
  signInUrl: string
  apiUrl: string
}

export type Providers = Partial<Record<Provider, ProviderSettings>>

const ADDRESSES = {
  google: { signInUrl: 'https://accounts.google.com/o/oauth2/v2', apiUrl: 'https://www.googleapis.com/calendar/v3' },
  outlook: {
    signInUrl: 'https://login.microsoftonline.com/common/oauth2/v2.0',
    apiUrl: 'https://graph.microsoft.com/v1.0',
  },
}

/** Those that have a client ID. `standInUrl` takes the place of them all. */
export function providersWith(clientIds: Partial<Record<Provider, string>>, standInUrl?: string): Providers {
  const entries = PROVIDERS.flatMap((provider) => {
    const clientId = clientIds[provider]
    const standIn = standInUrl && {
      signInUrl: `${standInUrl}/${provider}/oauth`,
      apiUrl: `${standInUrl}/${provider}/api`,
    }
    return clientId ? [[provider, { clientId, ...(standIn || ADDRESSES[provider]) }] as const] : []
  })
  return Object.fromEntries(entries)
}

export const usesStandIns = (providers: Providers = {}): boolean =>
  PROVIDERS.some((provider) => providers[provider] && providers[provider].apiUrl !== ADDRESSES[provider].apiUrl)
