import { Link } from 'pathpair'
import type { ReactElement, ReactNode } from 'react'
import type { Product } from '../data.js'
import { useLocale } from '../i18n.js'
import { Icon } from '../layout/icon.js'
import { Favourite } from './favourite.js'

export type Column = 'name' | 'price' | 'stock'

interface Props {
  rows: readonly Product[]
  /** Wraps the label of a column that can be sorted. */
  heading?: (column: Column, label: string) => ReactNode
}

export function ProductTable({ rows, heading = (_, label) => label }: Props): ReactElement {
  const { t, money } = useLocale()
  return (
    <table className="card">
      <thead>
        <tr>
          <th>{heading('name', t('Name'))}</th>
          <th className="wide-only">{t('Material')}</th>
          <th className="number">{heading('price', t('Price'))}</th>
          <th className="number">{heading('stock', t('Stock'))}</th>
          <th className="action">
            <span className="unseen">{t('Favourite')}</span>
          </th>
          <th className="action">
            <span className="unseen">{t('Quick view')}</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ id, name, tag, price, stock, isFavourite }) => (
          <tr key={id}>
            <td>
              <Link to="site/products/item" params={{ id }} viewTransition>
                {name}
              </Link>
            </td>
            <td className="wide-only">{t(tag)}</td>
            <td className="number">{money(price)}</td>
            <td className="number">{stock || <span className="badge">{t('Sold out')}</span>}</td>
            <td className="action">
              <Favourite id={id} name={name} isFavourite={isFavourite} />
            </td>
            <td className="action">
              {/* The same address as the name's link, but it opens over this page. */}
              <Link
                to="site/products/item"
                params={{ id }}
                modal
                className="icon"
                title={t('Quick view')}
                aria-label={`${t('Quick view')}: ${name}`}
              >
                <Icon shape="eye" />
              </Link>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  )
}
