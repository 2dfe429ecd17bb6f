export { KeyPage } from './KeyPage.tsx'
export { RetiredKeyNotice } from './RetiredKeyNotice.tsx'
export { useSigningKey } from './use-signing-key.ts'
