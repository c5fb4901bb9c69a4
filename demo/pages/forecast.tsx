import { Link, useNavigation, useRouteParams } from 'pathpair'
import { use, type ReactElement } from 'react'
import { forecastFor } from '../api.js'
import { useLocale } from '../i18n.js'

const PERIODS = [
  ['week', 'Week'],
  ['month', 'Month'],
  ['quarter', 'Quarter'],
] as const

export function Forecast(): ReactElement {
  const { t } = useLocale()
  const shortages = use(forecastFor(useRouteParams('site/forecast').period))
  const { pending } = useNavigation()
  return (
    <>
      <h1>{t('Forecast')}</h1>
      <p className="lead">
        {t('What will run short. This page suspends, and what was on screen stays until it is ready.')}
      </p>
      <nav aria-label={t('Sections')} className="tabs">
        {PERIODS.map(([period, label]) => (
          <Link key={period} from="site/forecast" params={{ period }} focus={false}>
            {t(label)}
          </Link>
        ))}
      </nav>
      <table className="card" aria-busy={pending}>
        <thead>
          <tr>
            <th>{t('Name')}</th>
            <th className="number">{t('Stock')}</th>
            <th className="number wide-only">{t('Demand')}</th>
            <th className="number">{t('To order')}</th>
          </tr>
        </thead>
        <tbody>
          {shortages.map(({ id, name, stock, demand }) => (
            <tr key={id}>
              <td>
                <Link to="site/products/item" params={{ id }}>
                  {name}
                </Link>
              </td>
              <td className="number">{stock}</td>
              <td className="number wide-only">{demand}</td>
              <td className="number">
                <b>{demand - stock}</b>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  )
}
