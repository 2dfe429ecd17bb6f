export { InstallCard } from './Install.tsx'
export { InstallAdvice } from './InstallAdvice.tsx'
export { InstallInvitation } from './InstallInvitation.tsx'
export { OpenCopiedLink } from './OpenCopiedLink.tsx'
