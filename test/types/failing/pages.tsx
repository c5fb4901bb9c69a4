import { Link, useLoaderData } from 'pathpair'
import { forwardRef, memo } from 'react'

// They use the table's types while the table refers to them.
export const Users = () => <Link to="home" />
export const Total = () => useLoaderData('cart').total
export const Memoised = memo(() => <Link to="home" />)
export const Forwarded = forwardRef(() => <Link to="home" />)
