// Pages that fade out under the real `motion`. Tests set `window.settings` before it loads.
import { AnimatePresence, motion, usePresence } from 'motion/react'
import { Link, Router, useLoaderData, useOutlet, useRouteParams } from 'pathpair'
import { StrictMode, useEffect } from 'react'
import { createRoot } from 'react-dom/client'
import { request } from './parts/server.js'

const { transitions } = window.settings ?? {}

/** Makes the exit last until the server answers, so that a test can look at it. */
function Linger() {
  const [isPresent, remove] = usePresence()
  useEffect(() => {
    if (!isPresent) request('exit').then(remove)
  }, [isPresent, remove])
  return <p id="phase">{isPresent ? 'present' : 'leaving'}</p>
}

function Shell() {
  const outlet = useOutlet()
  return (
    <>
      <nav>
        <Link to="home">home</Link>
        {['1', '2'].map((id) => (
          <Link key={id} to="post" params={{ id }}>
            post {id}
          </Link>
        ))}
      </nav>
      <AnimatePresence mode="wait" initial={false}>
        <motion.main
          key={outlet?.key}
          initial={{ opacity: 0 }}
          animate={{ opacity: 1 }}
          exit={{ opacity: 0 }}
          transition={{ duration: 0.05 }}
          style={{ height: 4000 }}
        >
          {outlet}
          <Linger />
        </motion.main>
      </AnimatePresence>
    </>
  )
}

function Post() {
  return (
    <>
      <h1>Post {useRouteParams('post').id}</h1>
      <p id="data">{useLoaderData('post')}</p>
    </>
  )
}

const routes = {
  home: { path: '/', title: 'Home', component: () => <h1>Home</h1> },
  post: {
    path: '/post/:id',
    guard: () => request('guard').then(() => {}),
    loader: ({ params }) => request(`text ${params.id}`),
    title: ({ id }) => `Title ${id}`,
    component: Post,
  },
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Router routes={routes} transitions={transitions}>
      <Shell />
    </Router>
  </StrictMode>,
)
