export { InstallCard } from './Install.tsx'
export { InstallInvitation } from './InstallInvitation.tsx'
