export { CallbackPage } from './CallbackPage.tsx'
export { SignInPage } from './SignInPage.tsx'
export { JoinOptions } from './JoinOptions.tsx'
