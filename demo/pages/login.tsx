import { RouteError, useNavigate, useRouteParams } from 'pathpair'
import type { ReactElement } from 'react'
import { useLocale } from '../i18n.js'
import { session } from '../session.js'

export function Login(): ReactElement {
  const { t } = useLocale()
  const { next } = useRouteParams('site/login')
  const navigate = useNavigate()

  function signIn(): void {
    session.signIn()
    try {
      if (next) return navigate.url(next, { replace: true })
    } catch (error) {
      // Anyone can write a link with any `next`. One that would leave the app is refused.
      if (!(error instanceof RouteError)) throw error
    }
    navigate('site/home', {}, { replace: true })
  }

  return (
    <>
      <h1>{t('Sign in')}</h1>
      <div className="card padded">
        <p>{t('A guard sent you here. The demo needs no password.')}</p>
        <button onClick={signIn}>{t('Sign in')}</button>
      </div>
    </>
  )
}
