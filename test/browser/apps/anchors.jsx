// Links that must do what plain anchors do, and menus that hand the focus back. Tests set `window.settings` first.
import * as Drawer from '@radix-ui/react-dialog'
import * as Menu from '@radix-ui/react-dropdown-menu'
import { Link, Outlet, Router, useNavigation } from 'pathpair'
import { createRoot } from 'react-dom/client'

function Shell() {
  return (
    <>
      <Link id="skip" hash="content">
        skip
      </Link>{' '}
      <Menu.Root>
        <Menu.Trigger id="menu">menu</Menu.Trigger>
        <Menu.Content>
          <Menu.Item asChild>
            <Link to="faq">in the menu</Link>
          </Menu.Item>
        </Menu.Content>
      </Menu.Root>{' '}
      <Drawer.Root>
        <Drawer.Trigger>drawer</Drawer.Trigger>
        <Drawer.Content aria-describedby={undefined}>
          <Drawer.Title>Pages</Drawer.Title>
          <Drawer.Close asChild>
            <Link to="faq">in the drawer</Link>
          </Drawer.Close>
        </Drawer.Content>
      </Drawer.Root>
      <style>
        {'[role=dialog][data-state=closed] { animation: out 0.2s } @keyframes out { to { opacity: 0 } }'}
      </style>
      <p id="status">{useNavigation().pending ? 'loading' : 'idle'}</p>
      <Outlet />
    </>
  )
}

const Home = () => (
  <>
    <h1>Home</h1>
    <Link id="folded" to="faq" hash="delivery">
      folded
    </Link>{' '}
    <Link id="named" to="faq" hash="refunds">
      named
    </Link>{' '}
    <Link to="account">sign in</Link>
    <main id="content" style={{ margin: '2000px 0' }}>
      <button id="inside">inside</button>
    </main>
  </>
)

const Faq = () => (
  <>
    <h1>Questions</h1>
    <details style={{ margin: '3000px 0' }}>
      <summary>When does it come?</summary>
      <details>
        <p id="delivery">On Tuesdays.</p>
      </details>
    </details>
    <article style={{ height: 3000 }} dangerouslySetInnerHTML={{ __html: '<a name="refunds">Refunds</a>' }} />
  </>
)

const routes = {
  home: { path: '/', component: Home },
  faq: { path: '/faq', component: Faq },
  account: {
    path: '/account',
    // It sends the visitor to a sign-in page outside the app, and keeps its own page closed meanwhile.
    guard() {
      location.assign('/outside.html')
      return new Promise(() => {})
    },
  },
}

const host = document.getElementById('root')
window.appRoot = window.settings?.shadow ? host.attachShadow({ mode: window.settings.shadow }) : document
createRoot(window.settings?.shadow ? window.appRoot : host).render(
  <Router routes={routes}>
    <Shell />
  </Router>,
)
