import { useLoaderData } from 'pathpair'
import type { ReactElement } from 'react'
import { useLocale } from '../i18n.js'

export default function Report(): ReactElement {
  const { t, money } = useLocale()
  const rows = useLoaderData('site/report')
  const largest = Math.max(...rows.map((row) => row.value))
  return (
    <>
      <h1>{t('Report')}</h1>
      <p className="lead">
        {t('Stock value by material, from a loader, on a page that is loaded on demand.')}
      </p>
      <ul className="card padded bars">
        {rows.map(({ tag, value }) => (
          <li key={tag}>
            {t(tag)} <b>{money(value)}</b>
            <span style={{ width: `${(100 * value) / largest}%` }} />
          </li>
        ))}
      </ul>
    </>
  )
}
