const SERVICE_ID = '#muster_index'

/** A did:web may have a port only on "localhost", so that stands for the loopback address. */
export const ownDid = (origin: string): string =>
  `did:web:${encodeURIComponent(new URL(origin).host.replace(/^127\.0\.0\.1:/, 'localhost:'))}`

export const indexAudience = (origin: string): string => ownDid(origin) + SERVICE_ID

/** What a token for the index may name. The bare DID is deprecated, but some PDSs still write it. */
export const indexAudiences = (origin: string): string[] => [indexAudience(origin), ownDid(origin)]

export const didDocument = (origin: string) => ({
  '@context': ['https://www.w3.org/ns/did/v1'],
  id: ownDid(origin),
  service: [{ id: SERVICE_ID, type: 'MusterIndex', serviceEndpoint: origin }],
})
