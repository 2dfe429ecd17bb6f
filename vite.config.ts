import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { VitePWA } from 'vite-plugin-pwa'
import english from './locales/en.json' with { type: 'json' }
import french from './locales/fr-CA.json' with { type: 'json' }
import { mapData } from './tools/map-data/plugin.ts'

const icon = (name: string, size: number, purpose = 'any') => ({
  src: `/${name}.png`,
  sizes: `${size}x${size}`,
  type: 'image/png',
  purpose,
})

const manifest = {
  id: '/',
  name: english.app.name,
  short_name: english.app.name,
  description: english.app.description,
  description_localized: { fr: french.app.description },
  background_color: '#faf7f2',
  theme_color: '#faf7f2',
  categories: ['social', 'lifestyle'],
  share_target: {
    action: '/shared',
    method: 'POST' as const,
    enctype: 'multipart/form-data',
    params: { text: 'text', url: 'url', files: [{ name: 'calendar', accept: ['text/calendar', '.ics'] }] },
  },
  icons: [icon('icon-192', 192), icon('icon-512', 512), icon('icon-maskable-512', 512, 'maskable')],
}

export default defineConfig({
  plugins: [
    react(),
    mapData(),
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src/sw',
      filename: 'sw.ts',
      injectRegister: false,
      manifest,
      injectManifest: {
        globPatterns: ['**/*.{html,js,css,json,txt,svg,png,woff2}'],
        maximumFileSizeToCacheInBytes: 4e6,
        rollupFormat: 'iife',
      },
    }),
  ],
  worker: { format: 'es' },
  // The Content-Security-Policy allows no fonts from data: URLs.
  build: { outDir: 'dist/app', assetsInlineLimit: 0 },
})
