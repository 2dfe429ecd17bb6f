export { HostingPage } from './HostingPage.tsx'
