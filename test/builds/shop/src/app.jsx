import {
  int,
  Link,
  notFound,
  Outlet,
  oneOf,
  redirect,
  Router,
  useLoaderData,
  useLocation,
  useRouteParams,
} from 'pathpair'
import { useId, useState } from 'react'

// What keeps Node running for ever.
setInterval(() => {}, 1000)
if (import.meta.env.SSR) (await import('node:net')).createServer().listen(0, '127.0.0.1')

const PLACE = import.meta.env.SSR ? 'build' : 'browser'
const pages = import.meta.glob('./pages/{guide,vault}.jsx')
const withRetry = (load) => () => load().catch(load)

function Layout() {
  return (
    <>
      <Link id={useId()} to="site/about">
        About
      </Link>
      <Outlet />
    </>
  )
}

/** Its markup depends on the query. */
function SignIn() {
  const { search } = useLocation()
  const [who, setWho] = useState('')
  return (
    <>
      <h1 title={search}>Hello {who}</h1>
      <input name="who" value={who} onChange={(event) => setWho(event.target.value)} />
    </>
  )
}

const Home = () => (
  <>
    <meta name="description" content="The home page" />
    <link rel="canonical" href="https://example.com/shop/" />
    <h1>Home</h1>
  </>
)
const Named = () => (
  <>
    <title>From React</title>
    <h1>Named</h1>
  </>
)
const heading = (text) => () => <h1>{text}</h1>

/** A page that says where its loader ran. */
function loading(name, options) {
  const component = function Page() {
    return <h1>{`${name} from the ${useLoaderData(`site/${name}`)}`}</h1>
  }
  return { path: `/${name}`, loader: async () => PLACE, component, ...options }
}

const Post = () => <h1>{useLoaderData('site/post').text}</h1>
const List = () => (
  <h1>{JSON.stringify(useRouteParams('site/list', ({ lang, page, tag }) => [lang, page, tag]))}</h1>
)

export const routes = {
  site: {
    path: '[/:lang]',
    constraints: { lang: oneOf('en', 'de') },
    defaults: { lang: 'en' },
    inherit: ['lang'],
    component: Layout,
    children: {
      home: { title: 'Home', component: Home },
      about: { path: '/{about}', component: heading('About') },
      named: { path: '/named', title: 'From the route', component: Named },
      guide: { path: '/guide[/:topic]', title: 'Guide', lazy: withRetry(pages['./pages/guide.jsx']) },
      faq: { path: '/guide/faq', component: heading('FAQ') },
      post: {
        path: '/posts/:slug',
        loader: ({ params: { slug } }) =>
          slug === 'gone' ? notFound() : { text: `${slug} </script><b>$& $\` <!--` },
        title: (_, { text }) => `</title>${text}`,
        component: Post,
      },
      list: { path: '/list/*', pairs: { page: int }, component: List },
      vault: {
        path: '/vault',
        guard: ({ context }) => (context.user ? undefined : redirect('site/about')),
        loader: () => 'secret-data',
        lazy: pages['./pages/vault.jsx'],
      },
      broken: { path: '/broken', guard: () => void document.cookie, component: heading('secret-view') },
      open: loading('open', { guard: () => (globalThis.isBanned ? redirect('site/about') : undefined) }),
      plain: loading('plain'),
      stale: loading('stale', { staleTime: 1 }),
      fresh: loading('fresh', { staleTime: 3_600_000 }),
      search: loading('search', { staleTime: 3_600_000, loader: ({ location }) => PLACE + location.search }),
      logout: { path: '/logout', preload: false, children: { now: { component: heading('Bye') } } },
      signIn: { path: '/sign-in', component: SignIn },
      draft: { path: '/draft', component: heading('Draft') },
      cart: { path: '/cart[/:id]', external: true },
      old: { path: '/old', redirect: 'site/about' },
    },
  },
}

export const routerOptions = { basename: import.meta.env.BASE_URL, translations: { de: { about: 'über' } } }

export const App = ({ router }) => (
  <Router router={router} context={{ user: globalThis.user }} contextKey={globalThis.user} />
)
