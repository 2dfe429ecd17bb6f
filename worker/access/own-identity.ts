const SERVICE_ID = '#muster_index'

const ownDid = (origin: string): string => `did:web:${encodeURIComponent(new URL(origin).host)}`

/** What a token for the index may name. The bare DID is deprecated, but some PDSs still write it. */
export const indexAudiences = (origin: string): string[] => [ownDid(origin) + SERVICE_ID, ownDid(origin)]

export const didDocument = (origin: string) => ({
  '@context': ['https://www.w3.org/ns/did/v1'],
  id: ownDid(origin),
  service: [{ id: SERVICE_ID, type: 'MusterIndex', serviceEndpoint: origin }],
})
