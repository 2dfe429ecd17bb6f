export { PictureButtons, PREPARING_PICTURE } from './PictureButtons.tsx'
export { MAX_FILE_MB, PictureError, preparePicture } from './prepare-picture.ts'
