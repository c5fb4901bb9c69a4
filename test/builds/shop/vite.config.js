import { pathpair } from 'pathpair/vite'

const MORE = [
  '/shop/de/über',
  '/list/tag/a%20b/page/2',
  '/guide/setup',
  '/posts/v1.2',
  '/posts/100%25',
  '/posts/a%2Fb',
  "/posts/%24%26'",
  '/posts/gone',
  '/posts/c%23',
  '/cart/7',
]

export default ({ command }) => ({
  base: '/shop/',
  // The prerendered markup must have the build's class names.
  css: { modules: { generateScopedName: `${command}-[local]` } },
  plugins: [
    pathpair({
      app: 'src/app.jsx',
      prerender: async (urls) => [...urls.filter((url) => url !== '/shop/draft'), ...MORE],
      site: 'https://example.com',
    }),
  ],
})
