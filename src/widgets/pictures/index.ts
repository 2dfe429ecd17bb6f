export { PictureButtons, PREPARING_PICTURE } from './PictureButtons.tsx'
