export const NETWORK_CONFIG_PATH = '/api/config'

export interface SuggestedAccount {
  handle: string
  displayName: string
  password: string
}

/** Which network the app is on. The Worker serves it, so one build runs on any. */
export interface NetworkConfig {
  plcUrl: string
  jetstreamUrls: string[]
  /** The network is on loopback and speaks plain HTTP. */
  allowHttp: boolean
  /** MapLibre style URLs. Without them the map is the bundled one alone. */
  mapStyles?: { light: string; dark: string }
  /** A Photon server. Without one, places come from the bundled towns. */
  placeSearchUrl?: string
  /** The PDS or entryway at which newcomers make an account. */
  signUpUrl?: string
  /** The entryway that signs Bluesky's accounts in, with no handle. */
  blueskyUrl?: string
  /** An AppView that suggests accounts for a partly typed handle. */
  accountSearchUrl?: string
  /** An AppView, for the replies to an event's post on Bluesky and for a host's followers. */
  appViewUrl?: string
  /** The DIDs of the labelers whose word the operator takes. */
  labelers?: string[]
  /** The DID of the service that reports go to. Without one, each person's PDS chooses. */
  reportService?: string
  /** Where the email of the suggested accounts can be read, as they have no real inbox. */
  mailboxUrl?: string
  /** Accounts for the sign-in page to offer; empty on a real network. */
  suggestedAccounts: SuggestedAccount[]
}
