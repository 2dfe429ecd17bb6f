export { followAccount, leavePage, loadAccount, shownAccount, useAccount } from './account.ts'
export { type SignInState, useSignIn } from './use-sign-in.ts'
export { useRenew, useRenewal } from './use-renewal.ts'
export { SignedIn } from './SignedIn.tsx'
