import type { Programs } from "./programs.ts"
import { aWhile, type Witness } from "./witness.ts"

/** One row of the comparison. It runs a library's program, and puts what it saw into words. */
export interface Case {
  readonly question: string
  observe(programs: Programs, witness: Witness): Promise<string>
  /** What it means if the process dies with this message. Any other death is an error in the comparison. */
  readonly crash?: { readonly message: string; readonly answer: string }
}

/** Past what recursion on Node's default stack can reach. At 10,000, Effection alone takes most of a minute. */
const DEPTH = 3000

async function releaseOrder(programs: Programs, witness: Witness): Promise<string> {
  await witness.cancelAfter("job started", programs.useResources([witness.resource("db")], witness.job()))
  if (!(await witness.until("finally ended"))) return "the function never stops"
  if (!(await witness.until("db closed"))) return "never released"
  return witness.before("finally ended", "db closed") ? "after" : "before"
}

async function lateResource(programs: Programs, witness: Witness): Promise<string> {
  await witness.cancelAfter(
    "db opening",
    programs.useResources([witness.resource("db", aWhile)], witness.job()),
  )
  return (await witness.until("db opened", "db closed")) ? "closed" : "leaked"
}

/** The same case, for the libraries that have an adapter. */
function withAdapter(observe: Case["observe"]): Case {
  return {
    question: "… with an adapter written by hand",
    async observe(programs, witness) {
      const adapted = programs.withAdapter
      return adapted === undefined ? "(no adapter)" : observe({ ...programs, ...adapted }, witness)
    },
  }
}

async function cancelWaitsFor(event: string, witness: Witness): Promise<string> {
  if (!(await witness.until(event))) return "it never runs"
  if (!(await witness.until("cancel returned"))) return "never returns"
  return witness.before(event, "cancel returned") ? "yes" : "no"
}

async function failAfterAWhile(): Promise<never> {
  await aWhile()
  throw new Error("child")
}

async function siblingOfFailure(programs: Programs, witness: Witness): Promise<string> {
  witness.watch(programs.all([witness.job(), failAfterAWhile]))
  if (!(await witness.until("failed"))) return "the caller never hears"
  if (!(await witness.until("job stopped"))) return "runs on"
  return witness.before("finally ended", "failed") ? "stopped and cleaned up" : "stopped, still cleaning up"
}

async function longer(): Promise<void> {
  for (let step = 0; step < 5; step++) await aWhile()
}

export const cases: readonly Case[] = [
  {
    question:
      "On cancel, is a resource released before or after the `finally` of the async function that uses it?",
    observe: releaseOrder,
  },
  withAdapter(releaseOrder),
  {
    question: "Does the cancel wait for that `finally`?",
    async observe(programs, witness) {
      await witness.cancelAfter("job started", programs.useResources([], witness.job()))
      return cancelWaitsFor("finally ended", witness)
    },
  },
  {
    question: "Does it wait for an async cleanup that is added in the library's own way?",
    async observe(programs, witness) {
      const cleanup = (): Promise<void> => longer().then(() => witness.note("cleanup ended"))
      await witness.cancelAfter("job started", programs.withCleanup(witness.job(), cleanup))
      return cancelWaitsFor("cleanup ended", witness)
    },
  },
  {
    question: "In what order does it release resources A, B and C?",
    async observe(programs, witness) {
      const resources = ["A", "B", "C"].map((name) => witness.resource(name))
      await witness.cancelAfter("job started", programs.useResources(resources, witness.job()))
      await witness.until("cancel returned")
      return witness.events.flatMap((event) => /^(\w) closed$/.exec(event)?.[1] ?? []).join(", ")
    },
  },
  { question: "What becomes of a resource that arrives after the cancel?", observe: lateResource },
  withAdapter(lateResource),
  {
    question: "One of two async functions fails. What of the other, when the caller hears?",
    observe: siblingOfFailure,
  },
  withAdapter(siblingOfFailure),
  {
    question: "A child that nobody joins fails. What of its parent?",
    async observe(programs, witness) {
      witness.watch(programs.withChild(failAfterAWhile, longer))
      await witness.until("succeeded")
      if (witness.saw("failed")) return "fails"
      if (!witness.saw("succeeded")) return "never ends"
      return witness.saw("unhandled rejection") ? "succeeds; unhandled rejection" : "succeeds"
    },
  },
  {
    question: "A parent returns while its child runs. What of the child?",
    async observe(programs, witness) {
      witness.watch(programs.withChild(witness.job(longer), aWhile))
      if (!(await witness.until("succeeded", "finally ended"))) return "never ends"
      if (witness.saw("job stopped")) return "stopped"
      return witness.before("finally ended", "succeeded") ? "awaited" : "runs on"
    },
  },
  {
    question: "The body throws, and so does its cleanup. Which errors can the caller see?",
    async observe(programs, witness) {
      const [body, cleanup] = [new Error("body"), new Error("cleanup")]
      const reject = (error: Error) => (): Promise<never> => Promise.reject(error)
      witness.watch(programs.withCleanup(reject(body), reject(cleanup)))
      if (!(await witness.until("failed"))) return "neither"
      const seen = [body, cleanup].filter((error) => programs.errorsIn(witness.failure).includes(error))
      return seen.length === 2 ? "both" : seen.length === 1 ? `the ${seen[0]!.message}'s` : "neither"
    },
  },
  {
    question: "3,000 nested children are cancelled. Do all of their cleanups run?",
    // Node aborts if the stack overflows inside its own bookkeeping, and the JIT decides where it overflows.
    crash: { message: "async hook stack has become corrupted", answer: "no; the cancel never returns" },
    async observe(programs, witness) {
      let cleanups = 0
      await witness.cancelAfter(
        "job started",
        programs.nest(DEPTH, witness.job(), () => cleanups++),
      )
      const returned = await witness.until("cancel returned")
      const allRan = cleanups === DEPTH ? "yes" : "no"
      return returned ? allRan : `${allRan}; the cancel never returns`
    },
  },
  {
    question: "An async function ignores its signal and never ends. Does the cancel return?",
    async observe(programs, witness) {
      const deaf = (): Promise<never> => new Promise(() => witness.note("job started"))
      await witness.cancelAfter("job started", programs.useResources([], deaf))
      return (await witness.until("cancel returned")) ? "yes" : "no"
    },
  },
]
