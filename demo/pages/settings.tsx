import { useNavigate } from 'pathpair'
import type { ReactElement } from 'react'
import { useLocale } from '../i18n.js'
import { session } from '../session.js'

export function Settings(): ReactElement {
  const { t } = useLocale()
  const navigate = useNavigate()

  function signOut(): void {
    session.signOut()
    navigate('site/home')
  }

  return (
    <>
      <h1>{t('Settings')}</h1>
      <div className="card padded">
        <p>{t('A guard lets you see this page only while you are signed in.')}</p>
        <button className="quiet" onClick={signOut}>
          {t('Sign out')}
        </button>
      </div>
    </>
  )
}
