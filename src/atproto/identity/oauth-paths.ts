export const OAUTH_METADATA_PATH = '/oauth-client-metadata.json'
export const OAUTH_CALLBACK_PATH = '/oauth/callback'
