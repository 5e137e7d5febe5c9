// Each framework, built so that its logs can be read.
import "reflect-metadata"
import { createRequire } from "node:module"
import { Controller, Get, type INestApplication, Module } from "@nestjs/common"
import { NestFactory } from "@nestjs/core"
import { FastifyAdapter } from "@nestjs/platform-fastify"
import express5 from "express"
import Fastify5, { type FastifyInstance } from "fastify"
import { Hono as Hono5 } from "hono"
import { Hono as Hono4 } from "hono4"
import Koa3 from "koa"
import { requestScope } from "selvedge/nest"
import { onTestFinished } from "vitest"

// The older versions are used through the types of the newer.
const require = createRequire(import.meta.url)
export const KOA = { "Koa 2": require("koa2") as typeof Koa3, "Koa 3": Koa3 }
export const HONO = { "Hono 4": Hono4 as unknown as typeof Hono5, "Hono 5": Hono5 }
export const FASTIFY = { "Fastify 4": require("fastify4") as typeof Fastify5, "Fastify 5": Fastify5 }
export const EXPRESS = { "Express 4": require("express4") as typeof express5, "Express 5": express5 }
export const PLATFORMS = ["Express", "Fastify"] as const

export interface Options {
  timeout?: number | undefined
}

/** An `inject` that is aborted destroys its response with an error, which Fastify logs with or without the adapter. */
const isAbortedInject = (line: string) =>
  /"type":"AbortError".*"msg":"(request errored|response terminated)/.test(line)
const logger = {
  level: "warn",
  stream: { write: (line: string) => isAbortedInject(line) || console.error(line) },
}

/** A Fastify app that prints its warnings and errors through `console.error`. */
export function fastifyApp(Fastify: typeof Fastify5, options?: object): FastifyInstance {
  const app = Fastify({ logger, forceCloseConnections: true, ...options })
  onTestFinished(() => void app.close())
  return app
}

export interface NestRoute extends Options {
  method: (...args: any[]) => unknown
  decorators?: MethodDecorator[]
  parameters?: ParameterDecorator[]
  /** False leaves the adapter out. */
  adapted?: boolean
  /** Runs before the adapter is added. */
  before?: (app: INestApplication) => void
}

/** A Nest app with the adapter and one route, which prints its warnings and errors through `console.error`. */
export async function nestApp(platform: (typeof PLATFORMS)[number], route: NestRoute) {
  const { method, decorators = [Get()], parameters = [], timeout, adapted = true, before } = route
  class Routes {
    handle(...args: unknown[]) {
      return method(...args)
    }
  }
  const descriptor = Object.getOwnPropertyDescriptor(Routes.prototype, "handle")!
  parameters.forEach((decorate, index) => decorate(Routes.prototype, "handle", index))
  for (const decorate of decorators) decorate(Routes.prototype, "handle", descriptor)
  Object.defineProperty(Routes.prototype, "handle", descriptor)
  Controller()(Routes)
  class Root {}
  Module({ controllers: [Routes] })(Root)
  const print = (message: unknown) => console.error(message)
  const options = { logger: { log() {}, warn: print, error: print }, abortOnError: false }
  const fastify = platform === "Fastify" && new FastifyAdapter({ logger })
  const app = await (fastify ? NestFactory.create(Root, fastify, options) : NestFactory.create(Root, options))
  before?.(app)
  if (adapted) app.useGlobalInterceptors(requestScope({ timeout }))
  await app.init()
  if (fastify) await fastify.getInstance().ready()
  return app
}
