import { gzipSync } from 'node:zlib'
import { build } from 'vite'
import { ROOT } from './compilers.js'

/** What an app needs at the least. */
export const BASIC_EXPORTS = 'defineRoutes, Router, Link, Outlet, useRouteParams, useUrl, useNavigate'

/** Exports that only an app which imports them pays for, with the modules that hold their code. */
export const OPTIONAL_EXPORTS = {
  useParamState: ['react/hooks/use-param-state', 'navigation/extensions/drafts/drafts'],
  useModal: ['react/hooks/use-modal', 'navigation/extensions/modals/modals'],
  useBlocker: ['react/hooks/use-blocker', 'navigation/extensions/blocking/blocking'],
  useOutlet: ['react/hooks/use-outlet'],
  useRouter: ['react/hooks/use-router', 'navigation/router/router'],
  useIsActive: ['react/links/use-is-active'],
  createLink: ['react/links/compose-link'],
  useLinkProps: ['react/links/compose-link'],
  Redirect: ['react/views/redirect', 'navigation/router/redirection'],
  dehydrate: ['navigation/router/dehydrate', 'navigation/data/json-safety'],
}

export const gzippedSize = (code) => gzipSync(code, { level: 9 }).length

/** Bundles and minifies a module for production, as Vite does an app. Its imports are resolved from `root`. */
export async function bundle(source, { root = ROOT, withReact = false } = {}) {
  const id = `${root}/bundle-entry.js`.replaceAll('//', '/')
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': '"production"' },
    resolve: { dedupe: ['react', 'react-dom'], conditions: ['module', 'browser', 'production'] },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    plugins: [
      {
        name: 'entry',
        enforce: 'pre',
        resolveId: (name) => (name === id ? id : null),
        load: (name) => (name === id ? source : null),
      },
    ],
    build: {
      write: false,
      sourcemap: 'hidden',
      modulePreload: false,
      rolldownOptions: {
        input: id,
        preserveEntrySignatures: 'strict',
        external: withReact ? [] : [/^react(-dom)?(\/|$)/],
        output: { codeSplitting: false },
      },
    },
  })
  const [{ code, map, modules }] = output
  const files = Object.keys(modules).filter((file) => modules[file].renderedLength > 0)
  return { code, map, files, gzipped: gzippedSize(code) }
}
