import { Link, type ErrorProps } from 'pathpair'
import type { ReactElement } from 'react'
import { useLocale } from '../i18n.js'

export function NotFound(): ReactElement {
  const { t } = useLocale()
  return (
    <div className="card notice">
      <h1>{t('Page not found')}</h1>
      <p>{t('There is nothing at this address.')}</p>
      <Link to="site/home">{t('Overview')}</Link>
    </div>
  )
}

export function Failed({ error, retry }: ErrorProps): ReactElement {
  const { t } = useLocale()
  return (
    <div className="card notice" role="alert">
      <h1>{t('Something went wrong')}</h1>
      <p>{String(error)}</p>
      <button onClick={retry}>{t('Try again')}</button>
    </div>
  )
}

export function Loading(): ReactElement {
  return (
    <p className="card notice" role="status">
      {useLocale().t('Loading…')}
    </p>
  )
}
