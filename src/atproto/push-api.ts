export const PUSH_KEY_PATH = '/api/push-key'
export const REGISTER_PUSH_METHOD = 'community.calendar.registerPush'
export const UNREGISTER_PUSH_METHOD = 'community.calendar.unregisterPush'
