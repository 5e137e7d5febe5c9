// Loaded before the demo, to plant the fault that FAULT names in the library.
import { CompletableFuture } from "selvedge/compat"

const future = CompletableFuture.prototype

const faults = {
  "terminated does not wait"() {
    future.terminated = () => Promise.resolve()
  },
  "cancelTree is only cancel"() {
    future.cancelTree = function (this: CompletableFuture<unknown>) {
      return this.cancel()
    }
  },
  "dependent enlists nothing"() {
    future.dependent = function (this: CompletableFuture<unknown>) {
      return this
    }
  },
  "cancel only says true"() {
    future.cancel = () => true
  },
}

faults[process.env.FAULT as keyof typeof faults]()
