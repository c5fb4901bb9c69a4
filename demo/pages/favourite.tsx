import { useAction } from 'pathpair'
import type { ReactElement } from 'react'
import { updateProduct } from '../api.js'
import type { Product } from '../data.js'
import { useLocale } from '../i18n.js'
import { Icon } from '../layout/icon.js'

/** A star that changes at the click. `input` stands in until the fresh data is on screen, or the write has failed. */
export function Favourite({
  id,
  name,
  isFavourite,
}: Pick<Product, 'id' | 'name' | 'isFavourite'>): ReactElement {
  const { t } = useLocale()
  const [setFavourite, { input, error }] = useAction((wanted: boolean) =>
    updateProduct(id, { isFavourite: wanted }),
  )
  const isOn = input ?? isFavourite
  return (
    <>
      <button
        className="icon"
        title={t('Favourite')}
        aria-label={`${t('Favourite')}: ${name}`}
        aria-pressed={isOn}
        onClick={() => setFavourite(!isOn)}
      >
        <Icon shape="star" />
      </button>
      {!!error && (
        <span className="badge unsaved" role="alert">
          {t('Not saved')}
        </span>
      )}
    </>
  )
}
