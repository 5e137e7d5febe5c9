import { checkpoint } from "selvedge"
import { CompletableFuture, Executors, PromiseOrigin, Promises, TimeUnit } from "selvedge/compat"
import { asOutage, type Queryable } from "./database.ts"
import { HttpError } from "./http.ts"
import { type Partners, price } from "./partners.ts"

export interface Quote {
  readonly cents: number
  readonly inStock: boolean
}

/** Written on the facade, as code that came from Java would be. Its futures belong to the request that asks. */
export class QuoteService {
  readonly #executor = Executors.newFixedThreadPool(32)
  readonly #db: Queryable
  readonly #partners: Partners

  constructor(db: Queryable, partners: Partners) {
    this.#db = db
    this.#partners = partners
  }

  quote(item: string, quantity: number, deadline: number): CompletableFuture<Quote> {
    const stock = CompletableFuture.supplyAsync(() => this.#stockOf(item), this.#executor)
    const cents = CompletableFuture.supplyAsync(() => price(this.#partners, item, quantity), this.#executor)
    // `thenCombine` would wait for the other stage after a failure. `dependent` lets the deadline reach them both.
    return Promises.all(stock, cents)
      .dependent(PromiseOrigin.ALL)
      .thenApply(() => ({ cents: cents.resultNow(), inStock: stock.resultNow() >= quantity }))
      .orTimeout(deadline, TimeUnit.MILLISECONDS)
  }

  async #stockOf(item: string): Promise<number> {
    const sql = "SELECT stock FROM items WHERE name = $1"
    const { rows } = await this.#db.query<{ stock: number }>(sql, [item]).catch((error: unknown) => {
      // A connection that is lost while the statement is being stopped is no failure of a quote that is over.
      if (asOutage(error) !== undefined) checkpoint()
      throw error
    })
    const [row] = rows
    if (row === undefined) throw new HttpError(404, `There is no item named ${item}.`)
    return row.stock
  }
}
