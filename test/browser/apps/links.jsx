import {
  createLink,
  Link,
  Outlet,
  redirect,
  Router,
  text,
  useLinkProps,
  useModal,
  useNavigate,
  useRouteParams,
} from 'pathpair'
import { StrictMode } from 'react'
import { Button, Link as AriaLink, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components'
import { createRoot } from 'react-dom/client'

const Created = createLink((props) => <a {...props} />)

// React Aria, as the manual has it.
function Anchor({ follow, onClick, ...rest }) {
  return (
    <a
      {...rest}
      onClick={(event) => {
        onClick?.(event)
        follow(event)
      }}
    />
  )
}
function Aria(props) {
  const { onClick, ...link } = useLinkProps(props)
  return <AriaLink {...link} render={(own) => <Anchor {...own} follow={onClick} />} />
}
const MenuLink = createLink(({ onClick, ...rest }) => (
  <MenuItem {...rest} render={(own) => <Anchor {...own} follow={onClick} />} />
))

window.loaded = []
window.reported = []

function Login() {
  const { next } = useRouteParams()
  const navigate = useNavigate()
  return (
    <p onClickCapture={() => (window.isSignedIn = true)}>
      <button onClick={() => navigate.url(next)}>Sign in</button> <Link url={next}>Go on</Link>
    </p>
  )
}

function Item() {
  const { id, tab = 'first' } = useRouteParams('item')
  return (
    <>
      <h1>{`Item ${id}, ${tab}`}</h1>
      <Link from="item" params={{ tab: 'second' }}>
        Second tab
      </Link>
    </>
  )
}

const routes = {
  home: { path: '/', component: () => <h1>Home</h1> },
  login: { path: '/login', query: { next: text }, component: Login },
  account: {
    path: '/account',
    guard({ location }) {
      if (!window.isSignedIn) throw redirect('login', { next: location.pathname })
    },
    component: () => <h1>Account</h1>,
  },
  item: {
    path: '/item/:id',
    query: { tab: text },
    loader: async ({ params, location }) => void window.loaded.push([params.id, location.state]),
    component: Item,
  },
}

const Dialog = () => <div id="dialog">{useModal()?.element}</div>

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Router routes={routes} basename={window.basename} onError={(error) => window.reported.push(error.code)}>
      <nav>
        <Created to="item" params={{ id: 'created' }} id="created">
          Created
        </Created>
        <Aria to="item" params={{ id: 'aria' }} id="aria">
          Aria
        </Aria>
        <MenuTrigger>
          <Button>Menu</Button>
          <Popover>
            <Menu>
              <MenuLink to="item" params={{ id: 'menu' }} id="entry">
                Entry
              </MenuLink>
            </Menu>
          </Popover>
        </MenuTrigger>
        <Link url="/item/raw?tab=third">Raw</Link>
        <Link url="/outside.html">Beside the app</Link>
        <Link url="javascript:void (window.hasRun = true)">Script</Link>
        <Link hash="notes" id="notes-link">
          Notes
        </Link>
        <Link to="item" params={{ id: 'modal' }} modal>
          Modal
        </Link>
        <Link to="item" params={{ id: 'calm' }} focus={false} id="calm">
          Calm
        </Link>
      </nav>
      <main>
        <Outlet />
      </main>
      <Dialog />
      <p style={{ marginTop: 3000 }}>
        <Link to="item" params={{ id: 'a' }} state="link" preload="viewport">
          Far link
        </Link>{' '}
        <Created to="item" params={{ id: 'b' }} state="created" preload="viewport">
          Far created
        </Created>
      </p>
    </Router>
  </StrictMode>,
)
