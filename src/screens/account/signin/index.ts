export { CallbackPage } from './CallbackPage.tsx'
export { SignInPage } from './SignInPage.tsx'
export { JoinOptions } from './JoinOptions.tsx'
export { NamePage } from './NamePage.tsx'
