// A mail client with a session in React state and a list that is kept. Tests set `window.settings` before it loads.
import { Link, Outlet, redirect, Router, useLoaderData, useNavigate } from 'pathpair'
import { createContext, lazy, StrictMode, useContext, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { request } from './parts/server.js'

const { transitions, staleTime, user: firstUser } = window.settings ?? {}
const SetUser = createContext()

function Login() {
  const setUser = useContext(SetUser)
  const navigate = useNavigate()
  async function signIn() {
    await request('password')
    setUser('ann')
    navigate('mail/inbox', {}, { replace: true })
  }
  return (
    <>
      <h1>Login</h1>
      <button onClick={signIn}>sign in</button>
    </>
  )
}

function Inbox() {
  return (
    <main style={{ height: 4000 }}>
      <h1>{useLoaderData('mail/inbox')}</h1>
    </main>
  )
}

function Letter() {
  const navigate = useNavigate()
  const text = useLoaderData('mail/letter')
  return (
    <>
      <h1>{text}</h1>
      <input id="reply" defaultValue={`Re: ${text}`} />
      <button onClick={() => navigate.back('mail/inbox')}>back</button>
    </>
  )
}

const routes = {
  login: { path: '/login', component: Login },
  logout: {
    path: '/logout',
    preload: false,
    guard: () => request('logout').then(() => redirect('login')),
  },
  help: { path: '/help', component: lazy(() => import('./parts/help.jsx')) },
  mail: {
    path: '/mail',
    async guard({ context }) {
      await request('guard')
      if (!context.user) throw redirect('login')
    },
    children: {
      inbox: { staleTime, loader: ({ context }) => request(`Inbox of ${context.user}`), component: Inbox },
      letter: {
        path: '/:id',
        remountOn: ['id'],
        loader: ({ params }) => request(`Letter ${params.id}`),
        component: Letter,
      },
    },
  },
}

const Loading = () => <h1>Loading</h1>

function App() {
  const [user, setUser] = useState(firstUser)
  return (
    <SetUser value={setUser}>
      <Router
        routes={routes}
        context={{ user }}
        contextKey={user}
        transitions={transitions}
        preload="intent"
        pendingComponent={Loading}
        onError={() => {}}
      >
        <nav>
          <Link to="logout">log out</Link>
          <Link to="help">help</Link>
          {['1', '2'].map((id) => (
            <Link key={id} to="mail/letter" params={{ id }}>
              letter {id}
            </Link>
          ))}
          <button onClick={() => setUser('bob')}>switch user</button>
          <button onClick={() => setUser(undefined)}>forget user</button>
        </nav>
        <Outlet />
      </Router>
    </SetUser>
  )
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <App />
  </StrictMode>,
)
