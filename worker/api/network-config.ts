import type { NetworkConfig } from '../../src/atproto/api/network-config.ts'
import type { Settings } from '../settings.ts'

/** The settings that the app needs. */
export const networkConfig = (settings: Settings): NetworkConfig => ({
  plcUrl: settings.plcUrl,
  jetstreamUrls: settings.jetstreamUrls,
  allowHttp: settings.allowHttp,
  mapStyles: settings.mapStyleUrl
    ? { light: settings.mapStyleUrl, dark: settings.darkMapStyleUrl ?? settings.mapStyleUrl }
    : undefined,
  placeSearchUrl: settings.placeSearchUrl,
  signUpUrl: settings.signUpUrl,
  blueskyUrl: settings.blueskyUrl,
  accountSearchUrl: settings.accountSearchUrl,
  appViewUrl: settings.appViewUrl,
  labelers: settings.labelers.length ? settings.labelers : undefined,
  reportService: settings.reportService,
  mailboxUrl: settings.mailboxUrl,
  suggestedAccounts: settings.suggestedAccounts,
})
