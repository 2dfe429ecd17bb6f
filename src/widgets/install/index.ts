export { InstallCard, InstallInvitation } from './Install.tsx'
