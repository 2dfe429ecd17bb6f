import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { VitePWA } from 'vite-plugin-pwa'
import english from './locales/en.json' with { type: 'json' }
import { PREVIEWS_FOLDER } from './src/lib/art/files.ts'
import { BROWSER_TARGETS, browserCheck, polyfilledEntries } from './tools/build/browsers.ts'
import { codeSplitting } from './tools/build/chunks.ts'
import { launchScript } from './tools/build/launch-script.ts'
import { englishFallback, localizedDescriptions } from './tools/build/locales.ts'
import { previewPictures } from './tools/build/previews.ts'
import { shakableRouter } from './tools/build/router.ts'
import { JOBS_FOLDER, serviceWorkerScripts } from './tools/build/service-worker.ts'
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
  description_localized: localizedDescriptions(),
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
    previewPictures(),
    launchScript(),
    shakableRouter(),
    englishFallback(),
    browserCheck(),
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
        target: BROWSER_TARGETS,
        buildPlugins: { vite: [serviceWorkerScripts()] },
        globIgnores: [`${JOBS_FOLDER}/*`, `${PREVIEWS_FOLDER}/*`],
      },
    }),
  ],
  // Dexie's default build is compiled for browsers that cannot run the rest of the app.
  resolve: { alias: { dexie: 'dexie/dist/modern/dexie.mjs' } },
  worker: { format: 'es', plugins: () => [polyfilledEntries()] },
  build: {
    outDir: 'dist/app',
    target: BROWSER_TARGETS,
    // The Content-Security-Policy allows no fonts from data: URLs.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      // Without this, taking one thing from a feature's index.ts, or from that library, would load all that it exports.
      treeshake: {
        moduleSideEffects: [
          { test: /\/src\/(screens|widgets|services)\/.*\.tsx?$/, sideEffects: false },
          { test: /\/@atproto\/syntax\//, sideEffects: false },
        ],
      },
      output: { codeSplitting },
    },
  },
})
