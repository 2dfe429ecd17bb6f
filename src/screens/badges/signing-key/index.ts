export { KeyPage } from './KeyPage.tsx'
export { useSigningKey } from './use-signing-key.ts'
