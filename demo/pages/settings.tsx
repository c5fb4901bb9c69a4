import { useLoaderData } from 'pathpair'
import type { ReactElement } from 'react'
import { useLocale } from '../i18n.js'
import { setUser } from '../session.js'

/** Its buttons only change the user. The router then loads the other account, or the guard redirects. */
export function Settings(): ReactElement {
  const { t, money } = useLocale()
  const { user, orderLimit } = useLoaderData('site/settings')

  return (
    <>
      <h1>{t('Settings')}</h1>
      <p className="lead">{t('A guard lets you see this page only while you are signed in.')}</p>
      <div className="card padded">
        <dl>
          <dt>{t('Account')}</dt>
          <dd>{t(user)}</dd>
          <dt>{t('Order limit')}</dt>
          <dd>{money(orderLimit)}</dd>
        </dl>
        <div className="buttons">
          <button onClick={() => setUser(user === 'Buyer' ? 'Manager' : 'Buyer')}>
            {t('Switch account')}
          </button>
          <button className="quiet" onClick={() => setUser(undefined)}>
            {t('Sign out')}
          </button>
        </div>
      </div>
    </>
  )
}
