/** Cache Storage of covers and avatars. The service worker fills it; pages empty it. */
export const PICTURE_CACHE = 'muster-pictures'
