/** What the library's waits throw in a cancelled task. `cause` is the reason for the cancel, if one was given. */
export class CancelledError extends Error {
  static {
    this.prototype.name = "CancelledError"
  }

  constructor(message = "The task was cancelled", options?: ErrorOptions) {
    super(message, options)
  }
}

/** A deadline passed. This is a failure, not a cancellation. */
export class TimeoutError extends Error {
  static {
    this.prototype.name = "TimeoutError"
  }

  constructor(message = "The deadline passed", options?: ErrorOptions) {
    super(message, options)
  }
}

/** Work or a cleanup was added to a scope that has ended. */
export class ScopeClosedError extends Error {
  static {
    this.prototype.name = "ScopeClosedError"
  }
}

/** A send on a closed channel, or a receive on one that is closed and empty. */
export class ChannelClosedError extends Error {
  static {
    this.prototype.name = "ChannelClosedError"
  }
}
