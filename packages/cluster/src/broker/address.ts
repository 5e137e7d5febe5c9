import { show } from "@selvedge/core/util"

const KINDS: Readonly<Record<string, Address["kind"]>> = {
  "postgres:": "postgres",
  "postgresql:": "postgres",
  "redis:": "redis",
  "rediss:": "redis",
}

/** A broker's URL, and the ways to speak of it without its password. */
export class Address {
  readonly kind: "postgres" | "redis"
  readonly #url: URL

  /** No error quotes the text, since there is no telling where the password is in a URL that does not parse. */
  constructor(call: string, given: unknown) {
    const refuse = (problem: string): never => {
      throw new TypeError(
        `${call}: url must be a postgres://, redis:// or rediss:// URL, such as "redis://127.0.0.1:6379", but ${problem}.`,
      )
    }
    if (typeof given !== "string" && !(given instanceof URL)) {
      refuse(`it is ${Object(given) === given ? "an object" : show(given)}`)
    }
    const unescaped = "it does not parse. In a password, escape / ? # and % with encodeURIComponent"
    const text = String(given)
    const url = URL.canParse(text) ? new URL(text) : refuse(text === "" ? "it is empty" : unescaped)
    this.kind = KINDS[url.protocol] ?? refuse("it starts with none of those")
    if (!url.href.startsWith(`${url.protocol}//`)) refuse("it starts with none of those")
    if (/^[^=]*@/.test(url.pathname + url.search + url.hash)) refuse(unescaped)
    // ioredis would take any other path for database 0.
    if (this.kind === "redis" && !/^\/?\d*$/.test(url.pathname)) refuse("its path is not a database's number")
    try {
      decodeURIComponent(url.username + url.password)
    } catch {
      refuse(unescaped)
    }
    this.#url = url
  }

  /** A copy, with the password. */
  reveal(): URL {
    return new URL(this.#url)
  }

  toString(): string {
    return `${this.#url.protocol}//${this.#url.host}`
  }

  /** What a driver's error says. The error itself is never passed on, since its fields can hold the password. */
  explain(error: unknown): string {
    const first: unknown = error instanceof AggregateError ? error.errors[0] : error
    let text = first instanceof Error ? first.message : String(first)
    const { password, searchParams } = this.#url
    for (const secret of [password, decodeURIComponent(password), searchParams.get("password")]) {
      if (secret) text = text.replaceAll(secret, "***")
    }
    return text.replace(/\.$/, "")
  }
}
