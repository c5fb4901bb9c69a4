// TypeScript checks an arrow function's parameters before it gives the function's type. If a table imports such a
// function, and its parameters look at that table, the table's type depends on itself. These types put that look off.

type Itself<T> = T

/**
 * The members of `T`. Where this is the whole body of an alias, TypeScript works `T` out only when a member is read.
 * It takes the members of a base that is a type parameter, but also reports that base.
 *
 * @ts-ignore In a doc comment, this reaches the declaration file too. */
export interface Deferred<T extends object> extends Itself<T> {
  readonly '~whole': { is: T }
}

/**
 * A member may still be read too early, as in `({ params: { id } }) =>` or under `satisfies`. `T` is then `any`,
 * which alone fits `0`, and its one member is this text. The error at that read shows it.
 */
type MendFor<Whole> = Whole extends { is: 0 }
  ? 'Write `export async function loader(...)`, not `const loader =`, and a guard alike: the type of the route table depends on itself'
  : never

/** `Deferred<{ a: 1 }>` gives `{ a: 1 }`, still put off. Unlike an interface, it fits `Params` and shows its members in a tooltip. */
export type Plain<D> = { [Key in keyof D as Key extends '~whole' ? MendFor<D[Key]> : Key]: D[Key] } & {}
