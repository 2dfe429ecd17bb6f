export { KeyPage } from './KeyPage.tsx'
export { useSigningKey } from './use-keys.ts'
